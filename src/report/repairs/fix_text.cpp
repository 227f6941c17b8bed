#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "report/findings/text_report.hpp"
#include "report/repairs/fix_report.hpp"
#include "report/terminal_style.hpp"

namespace rigcheck {
namespace {

std::string change_text(const Change& change, bool colour) {
  const auto& [message, effect, subject] = change.mending;
  const bool is_safe = change.safety == Safety::safe;
  const std::string heading = fmt::format("{}[{}]", is_safe ? "mended" : "changed", rule_of(change.code).code);
  std::string out = fmt::format("{}: {}\n", styled(heading, is_safe ? Style::good : Style::warning, colour),
                                printable(subject.empty() ? message : subject + ": " + message));
  if (!effect.text.empty())
    out += fmt::format("  {}: {}\n", styled("unsafe", Style::warning, colour), printable(effect.text));
  return out;
}

/// Lists the first few safe changes for each rule and counts the rest. Every unsafe one has to be looked at.
std::string changes_text(std::span<const Change> changes, const FixTextOptions& options) {
  constexpr std::size_t kMostListed = 4;
  std::map<Code, std::size_t> totals;
  for (const Change& change : changes) totals[change.code] += change.safety == Safety::safe ? 1U : 0U;
  std::map<Code, std::size_t> seen;
  std::string out;
  for (const Change& change : changes) {
    const std::size_t total = totals[change.code];
    const bool is_folded = !options.verbose && change.safety == Safety::safe && total > kMostListed;
    if (is_folded && seen[change.code]++ > 0) continue;
    out += change_text(change, options.colour);
    if (is_folded)
      out += fmt::format("  {}: in {}{}\n", styled("also", Style::note, options.colour),
                         counted(total - 1, "more place"), options.verbose_hint);
  }
  return out;
}

/// Of the findings that are no errors, only those that have to do with repairs are listed. `validate` has the rest.
bool is_listed(const Finding& finding) {
  return finding.severity == Severity::error || finding.fix || !finding.left_because.empty();
}

std::string left_text(const AssetReport& left, const FixTextOptions& options) {
  std::vector<Finding> shown;
  std::ranges::copy_if(left.findings, std::back_inserter(shown), is_listed);
  std::string out;
  for (const Alike& alike : group_alike(shown, options.verbose))
    out += format_alike(alike, left.uri, options.colour, options.commands) + '\n';
  return out;
}

std::string outcome_text(const FixReport& report, std::string_view output, const FixTextOptions& options) {
  const std::size_t errors = count_by_severity(report.left.findings).front();
  std::string made = counted(report.changes.size(), "change");
  if (report.changes.empty())
    made = std::ranges::any_of(report.left.findings, is_listed) ? "nothing was mended" : "nothing to mend";
  if (!report.changes.empty() && options.is_dry_run) made += " would be made";
  std::string left = fmt::format("{}{} {} left", errors < report.errors_before ? fmt::format("{} of ", errors) : "",
                                 counted(std::max(errors, report.errors_before), "error"), errors == 1 ? "is" : "are");
  if (errors == 0) left = report.errors_before == 0 ? "no errors" : "no error is left";
  const auto unlisted =
      static_cast<std::size_t>(std::ranges::count_if(report.left.findings, [](const Finding& finding) {
        return finding.severity == Severity::warning && !is_listed(finding);
      }));
  return fmt::format(
      "{}: {}; {}{}{}\n", styled(printable(report.left.uri), Style::strong, options.colour), made,
      styled(left, errors == 0 ? Style::good : Style::error, options.colour),
      unlisted == 0 ? "" : fmt::format("; validate shows {} that fix cannot mend", counted(unlisted, "warning")),
      output.empty() ? "" : "; wrote " + printable(output));
}

}  // namespace

std::string fix_text(const FixReport& report, std::string_view output, const FixTextOptions& options) {
  const std::string changes = changes_text(report.changes, options);
  const std::string body = changes + (changes.empty() ? "" : "\n") + left_text(report.left, options);
  if (!options.is_one_of_many) return body + outcome_text(report, output, options);
  if (body.empty()) return "";
  return fmt::format("{}\n\n{}{}\n", styled("== " + printable(report.left.uri), Style::strong, options.colour), body,
                     outcome_text(report, output, options));
}

std::string fix_summary_text(const FixSummary& summary, const FixTextOptions& options) {
  if (!options.is_one_of_many) return "";
  const std::string failed =
      summary.failed == 0 ? "no error is left"
                          : fmt::format("{} still {} errors", summary.failed, summary.failed == 1 ? "has" : "have");
  return fmt::format(
      "{} of {} {}; {}{}\n", summary.changed, counted(summary.files, "file"),
      options.is_dry_run ? "would change" : "changed",
      styled(failed, summary.failed == 0 ? Style::good : Style::error, options.colour),
      summary.unreadable == 0 ? "" : fmt::format("; {} could not be read or written", summary.unreadable));
}

}  // namespace rigcheck
