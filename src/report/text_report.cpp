#include "report/text_report.hpp"

#include <fmt/format.h>

#include "diagnostics/text.hpp"
#include "report/terminal_style.hpp"

namespace rigcheck {
namespace {

std::string place_text(const Finding& finding, std::string_view file) {
  std::string place = printable(file);
  if (finding.position) place += fmt::format(":{}:{}", finding.position->line, finding.position->column);
  if (finding.offset) return fmt::format("{}  byte {}", place, *finding.offset);
  return finding.pointer.empty() ? place : place + "  " + printable(finding.pointer);
}

class TextReport : public ReportWriter {
 public:
  explicit TextReport(const TextOptions& options) : options_(options) {}

  std::string add(const AssetReport& report) override {
    std::string out;
    for (const Finding& finding : report.findings) {
      const bool is_listed = finding.severity <= options_.least_listed;
      if (is_listed) out += format_finding(finding, report.uri, options_.colour) + "\n";
      has_unlisted_ |= !is_listed;
    }
    return out;
  }

  std::string end(const RunSummary& summary) override {
    const std::string files = summary.failed == 0 || summary.files == 1
                                  ? counted(summary.files, "file") + (summary.failed == 0 ? " passed" : " failed")
                                  : fmt::format("{} of {} files failed", summary.failed, summary.files);
    return fmt::format("{}: {}{}{}\n", styled(files, summary.failed == 0 ? Style::good : Style::error, options_.colour),
                       format_counts(summary.counts), has_unlisted_ ? " (-v lists all)" : "",
                       summary.unreadable == 0 ? "" : fmt::format("; {} could not be opened", summary.unreadable));
  }

 private:
  TextOptions options_;
  bool has_unlisted_ = false;
};

}  // namespace

std::string format_finding(const Finding& finding, std::string_view file, bool colour) {
  const std::string heading = fmt::format("{}[{}]", severity_name(finding.severity), rule_of(finding.code).code);
  std::string out = fmt::format("{}: {}\n  {} {}\n", styled(heading, style_of(finding.severity), colour),
                                styled(printable(headline(finding)), Style::strong, colour),
                                styled("-->", Style::margin, colour), place_text(finding, file));
  if (!finding.detail.empty()) out += fmt::format("  {}\n", printable(finding.detail));
  return out + fmt::format("  {}: {}\n", styled("help", Style::good, colour), printable(finding.help));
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

std::unique_ptr<ReportWriter> text_writer(const TextOptions& options) {
  return std::make_unique<TextReport>(options);
}

}  // namespace rigcheck
