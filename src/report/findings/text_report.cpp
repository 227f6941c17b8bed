#include "report/findings/text_report.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "report/findings/writers.hpp"
#include "report/terminal_style.hpp"

namespace rigcheck {
namespace {

std::string place_text(const Finding& finding, std::string_view file) {
  std::string place = printable(file);
  if (finding.position) place += fmt::format(":{}:{}", finding.position->line, finding.position->column);
  if (finding.offset) return fmt::format("{}  byte {}", place, *finding.offset);
  return finding.pointer.empty() ? place : place + "  " + printable(finding.pointer);
}

std::string excerpt_text(const Finding& finding, bool colour) {
  const auto& [text, start, length] = finding.excerpt;
  if (text.empty() || !finding.position) return "";
  const std::string line = std::to_string(finding.position->line);
  const std::string marks(std::max<std::size_t>(display_width(printable(text.substr(start, length))), 1), '^');
  return fmt::format("  {} {}\n  {} {:{}}{}\n", styled(line + " |", Style::margin, colour), printable(text),
                     styled(std::string(line.size(), ' ') + " |", Style::margin, colour), "",
                     display_width(printable(text.substr(0, start))),
                     styled(marks, style_of(finding.severity), colour));
}

class TextReport : public ReportWriter {
 public:
  explicit TextReport(const WriterOptions& options) : options_(options) {}

  std::string add(const AssetReport& report) override {
    std::string out;
    for (const auto& alike : group_alike(report.findings, options_.verbose)) {
      if (!options_.verbose && !is_listed(report, *alike.front())) {
        has_unlisted_ = true;
        continue;
      }
      out += format_alike(alike, report.uri, options_.colour, options_.fix_commands) + '\n';
      has_unlisted_ |= alike.size() > 1;
    }
    if (out.empty() || options_.files == 1) return out;
    return fmt::format("{}: {}\n\n{}", styled("== " + printable(report.uri), Style::strong, options_.colour),
                       format_counts(count_by_severity(report.findings)), out);
  }

  std::string end(const RunSummary& summary) override {
    return format_summary(summary, has_unlisted_ ? options_.verbose_hint : "", options_.colour);
  }

 private:
  WriterOptions options_;
  bool has_unlisted_ = false;
};

}  // namespace

std::string format_finding(const Finding& finding, std::string_view file, bool colour, const FixCommands& commands) {
  const std::string heading = fmt::format("{}[{}]", severity_name(finding.severity), rule_of(finding.code).code);
  std::string out = fmt::format("{}: {}\n  {} {}\n", styled(heading, style_of(finding.severity), colour),
                                styled(printable(headline(finding)), Style::strong, colour),
                                styled("-->", Style::margin, colour), place_text(finding, file));
  out += excerpt_text(finding, colour);
  if (!finding.detail.empty()) out += fmt::format("  {}\n", printable(finding.detail));
  out += fmt::format("  {}: {}\n", styled("help", Style::good, colour), printable(finding.help));
  if (finding.fix && !commands.safe.empty()) {
    out += fmt::format("  {}: `{}` can mend this\n", styled("fix", Style::good, colour),
                       finding.fix == Safety::safe ? commands.safe : commands.unsafe);
  }
  if (!finding.left_because.empty())
    out += fmt::format("  {}: {}\n", styled("left", Style::warning, colour), printable(finding.left_because));
  return out;
}

std::string format_alike(const Alike& alike, std::string_view file, bool colour, const FixCommands& commands) {
  std::string first = format_finding(*alike.front(), file, colour, commands);
  if (alike.size() == 1) return first;
  return fmt::format("{}  {}: {}\n", first, styled("also", Style::note, colour), others_text(alike));
}

std::string format_counts(const SeverityCounts& counts) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const auto severity = static_cast<Severity>(i);
    const std::string_view noun = severity_name(severity);
    if (counts.at(i) > 0) parts.push_back(counted(counts.at(i), noun, severity == Severity::information ? noun : ""));
  }
  return parts.empty() ? "no findings" : fmt::format("{}", fmt::join(parts, ", "));
}

std::string format_summary(const RunSummary& summary, std::string_view hint, bool colour) {
  if (summary.files == 0 && summary.unreadable > 0)
    return styled(counted(summary.unreadable, "file") + " could not be checked", Style::error, colour) + "\n";
  const std::string files = summary.failed == 0 || summary.files == 1
                                ? counted(summary.files, "file") + (summary.failed == 0 ? " passed" : " failed")
                                : fmt::format("{} of {} files failed", summary.failed, summary.files);
  return fmt::format(
      "{}{}{}: {}{}{}{}\n", printable(unchecked_text(summary.unchecked)), summary.unchecked.empty() ? "" : "\n",
      styled(files, summary.failed == 0 ? Style::good : Style::error, colour), format_counts(summary.counts), hint,
      summary.baselined == 0 ? "" : fmt::format("; {} known from the baseline", summary.baselined),
      summary.unreadable == 0 ? "" : fmt::format("; {} could not be checked", summary.unreadable));
}

bool is_listed(const AssetReport& report, const Finding& finding) {
  return finding.severity <= Severity::warning ||
         (report.failing > 0 && finding.severity <= report.findings[report.failing - 1].severity);
}

std::unique_ptr<ReportWriter> text_writer(const WriterOptions& options) {
  return std::make_unique<TextReport>(options);
}

}  // namespace rigcheck
