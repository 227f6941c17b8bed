#include "report/page/sheet.hpp"

#include <algorithm>
#include <map>
#include <tuple>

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

std::vector<Finding> shown_findings(const AssetReport& report, std::size_t most) {
  // Errors and warnings rank before the rest, and then the first of each rule before the second of any.
  std::vector<std::tuple<bool, std::size_t, std::size_t>> ranks;
  std::map<Code, std::size_t> seen;
  for (const Finding& finding : report.findings)
    ranks.emplace_back(finding.severity > Severity::warning, seen[finding.code]++, ranks.size());
  std::ranges::sort(ranks);
  ranks.resize(std::min(ranks.size(), most));
  std::ranges::sort(ranks, {}, [](const auto& rank) { return std::get<2>(rank); });
  std::vector<Finding> shown;
  shown.reserve(ranks.size());
  for (const auto& rank : ranks) shown.push_back(report.findings[std::get<2>(rank)]);
  return shown;
}

std::string sheet_json(const CheckedAsset& asset, const AssetReport& report, std::span<const Finding> shown) {
  const SeverityCounts counts = count_by_severity(report.findings);
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.member("uri", report.uri);
    out.member("verdict", report.fails ? "failed" : counts[0] + counts[1] > 0 ? "warned" : "passed");
    out.member("summary", summary_of(report));
    write_counts(out, counts);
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
    write_counts(out, {});
    out.key("findings").raw("[]");
    out.member("unlisted", 0);
  });
  return out.take();
}

}  // namespace rigcheck
