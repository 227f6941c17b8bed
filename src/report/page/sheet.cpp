#include "report/page/sheet.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "ops/check.hpp"
#include "report/findings/json_report.hpp"
#include "report/findings/text_report.hpp"
#include "report/page/finding_nodes.hpp"

namespace rigcheck {
namespace {

std::string summary_of(const AssetReport& report) {
  std::string summary = format_counts(count_by_severity(report.findings));
  if (report.baselined > 0) summary += fmt::format("; {} known from the baseline", report.baselined);
  if (!report.unchecked.empty()) summary += "; " + unchecked_text(report.unchecked);
  return summary;
}

}  // namespace

std::span<const Finding> shown_findings(const AssetReport& report, std::size_t most) {
  return std::span(report.findings).first(std::min(report.findings.size(), most));
}

std::string sheet_json(const CheckedAsset& asset, const AssetReport& report, std::span<const Finding> shown) {
  const SeverityCounts counts = count_by_severity(report.findings);
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.member("uri", report.uri);
    out.member("verdict", report.fails ? "failed" : counts[0] + counts[1] > 0 ? "warned" : "passed");
    out.member("summary", summary_of(report));
    out.key("findings").objects(shown, [&](Finding finding) {
      finding.nodes = finding_nodes(asset.document().root(), finding);
      finding.vertices.clear();
      write_finding(out, finding);
      out.member("why", rule_of(finding.code).why);
    });
    out.member("unlisted", report.findings.size() - shown.size());
  });
  return out.take();
}

std::string unreadable_sheet_json(std::string_view uri, std::string_view reason) {
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.member("uri", uri);
    out.member("verdict", "failed");
    out.member("summary", reason);
    out.key("findings").raw("[]");
    out.member("unlisted", 0);
  });
  return out.take();
}

}  // namespace rigcheck
