#include <fmt/format.h>

#include "base/text/text.hpp"
#include "report/findings/text_report.hpp"
#include "report/findings/writers.hpp"

namespace rigcheck {
namespace {

/// `text` is printable, so it holds no character that XML forbids.
std::string xml_text(std::string_view text) {
  return replaced(text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}});
}

/// Writes one test case for each asset, since GitLab drops cases that share a name. The totals come first, so nothing
/// is streamed.
class JunitReport : public ReportWriter {
 public:
  explicit JunitReport(const WriterOptions& options) : options_(options) {}

  std::string add(const AssetReport& report) override {
    std::string failing;
    std::string others;
    for (const Alike& alike : group_alike(report.findings, options_.verbose)) {
      if (!options_.verbose && !is_listed(report, *alike.front())) continue;
      const bool fails = alike.front() < report.findings.data() + report.failing;
      (fails ? failing : others) += format_alike(alike, report.uri, false);
    }
    std::string body;
    if (report.fails) {
      const bool has_finding = report.failing > 0;
      body = fmt::format(
          "      <failure type=\"{}\" message=\"{}\">{}</failure>\n",
          has_finding ? rule_of(report.findings[0].code).code : "unchecked",
          xml_text(printable(has_finding ? headline(report.findings[0]) : unchecked_text(report.unchecked))),
          xml_text(failing));
    }
    others += printable(unchecked_text(report.unchecked));
    if (!others.empty()) body += fmt::format("      <system-out>{}</system-out>\n", xml_text(others));
    return add_case(report.uri, body);
  }

  std::string add_unreadable(std::string_view uri, std::string_view reason) override {
    return add_case(uri,
                    fmt::format("      <error type=\"unreadable\" message=\"{}\"/>\n", xml_text(printable(reason))));
  }

  std::string end(const RunSummary& summary) override {
    const std::string totals = fmt::format(R"(name="gltf-rigcheck" tests="{}" failures="{}" errors="{}")",
                                           summary.files + summary.unreadable, summary.failed, summary.unreadable);
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite {0}>\n{1}  "
        "</testsuite>\n</testsuites>\n",
        totals, cases_);
  }

 private:
  std::string add_case(std::string_view uri, std::string_view body) {
    cases_ += fmt::format(R"(    <testcase classname="gltf-rigcheck" name="{}")", xml_text(printable(uri)));
    cases_ += body.empty() ? "/>\n" : fmt::format(">\n{}    </testcase>\n", body);
    return "";
  }

  WriterOptions options_;
  std::string cases_;
};

}  // namespace

std::unique_ptr<ReportWriter> junit_writer(const WriterOptions& options) {
  return std::make_unique<JunitReport>(options);
}

}  // namespace rigcheck
