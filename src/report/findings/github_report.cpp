#include <array>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "report/findings/alike_findings.hpp"
#include "report/findings/repository_paths.hpp"
#include "report/findings/text_report.hpp"
#include "report/findings/writers.hpp"

namespace rigcheck {
namespace {

std::string escaped(std::string_view text) {
  return replaced(printable(text), {{'%', "%25"}});
}

/// Writes findings as the workflow commands of GitHub Actions.
class GithubReport : public ReportWriter {
 public:
  explicit GithubReport(const WriterOptions& options) : options_(options), paths_(options.reader, options.workspace) {}

  std::string add(const AssetReport& report) override {
    constexpr std::array kCommands{"error", "warning", "notice", "notice"};
    const std::string file = report.findings.empty() ? "" : file_property(report.uri);
    std::string out;
    for (const Alike& alike : group_alike(report.findings, options_.verbose)) {
      const Finding& finding = *alike.front();
      if (!options_.verbose && !is_listed(report, finding)) {
        has_unlisted_ = true;
        continue;
      }
      has_unlisted_ |= alike.size() > 1;
      // The log shows only the message, so the message names the file too.
      out += fmt::format(
          "::{} {}{},title={}::{}%0Ahelp: {}%0Ain {}{}\n", kCommands.at(static_cast<std::size_t>(finding.severity)),
          file,
          finding.position ? fmt::format(",line={},col={}", finding.position->line, finding.position->column) : "",
          rule_of(finding.code).code, escaped(full_message(finding)), escaped(finding.help),
          escaped(finding.pointer.empty() ? report.uri : report.uri + " at " + finding.pointer),
          alike.size() > 1 ? "%0Aalso " + escaped(others_text(alike)) : "");
    }
    if (report.fails && report.failing == 0) out += add_unreadable(report.uri, unchecked_text(report.unchecked));
    return out;
  }

  std::string add_unreadable(std::string_view uri, std::string_view reason) override {
    return fmt::format("::error {}::{}\n", file_property(uri), escaped(reason));
  }

  std::string end(const RunSummary& summary) override {
    return format_summary(summary, has_unlisted_ ? options_.verbose_hint : "", false);
  }

 private:
  [[nodiscard]] std::string file_property(std::string_view uri) const {
    return "file=" + replaced(escaped(paths_.of(uri)), {{':', "%3A"}, {',', "%2C"}});
  }

  WriterOptions options_;
  RepositoryPaths paths_;
  bool has_unlisted_ = false;
};

}  // namespace

std::unique_ptr<ReportWriter> github_writer(const WriterOptions& options) {
  return std::make_unique<GithubReport>(options);
}

}  // namespace rigcheck
