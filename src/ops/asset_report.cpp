#include "ops/asset_report.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "ops/check.hpp"
#include "policy/policy.hpp"

namespace rigcheck {
namespace {

/// Makes the finding that says how many of one severity were left out. Gives nothing if none were, or if the policy has
/// no use for it.
std::optional<Finding> left_out_notice(const AssetReport& report, Severity severity, const Policy& policy) {
  const std::size_t count = report.left_out.at(static_cast<std::size_t>(severity));
  if (count == 0) return std::nullopt;
  Finding notice = make_finding(
      Code::LIMIT_EXCEEDED, "",
      fmt::format("there are more than {} findings of the severity {}, and {} of them {} not listed",
                  limits::kFindingsPerSeverity, severity_name(severity), count, count == 1 ? "is" : "are"));
  notice.help = "fix the ones that are listed, or leave their rule out, then run again";
  const auto graded = policy.grade(notice);
  // A flood of information must not fail a valid asset.
  notice.severity = severity > Severity::warning ? severity : graded.value_or(severity);
  // The findings that were left out fail the asset even if a baseline has taken all the others.
  const bool must_fail =
      policy.fails(severity) && (report.findings.empty() || !policy.fails(report.findings.front().severity));
  if (must_fail) notice.severity = std::min(notice.severity, severity);
  return graded || must_fail ? std::optional(std::move(notice)) : std::nullopt;
}

void add_left_out_notices(AssetReport& report, const Policy& policy) {
  std::vector<Finding>& findings = report.findings;
  for (const Severity severity : {Severity::error, Severity::warning, Severity::information, Severity::hint}) {
    if (auto notice = left_out_notice(report, severity, policy))
      findings.insert(std::ranges::upper_bound(findings, notice->severity, {}, &Finding::severity), std::move(*notice));
  }
}

}  // namespace

AssetReport make_report(CheckedAsset& asset) {
  AssetReport report{asset.document().path.string(), asset.document().container, std::move(asset.findings.items()),
                     asset.findings.left_out(), asset.findings.unchecked()};
  report.is_capture = asset.analysis->capture != nullptr;
  return report;
}

AssetReport make_default_report(CheckedAsset& asset) {
  AssetReport report = make_report(asset);
  add_left_out_notices(report, Policy());
  return report;
}

void AssetReport::judge(const Policy& policy) {
  add_left_out_notices(*this, policy);
  failing = static_cast<std::size_t>(
      std::ranges::count_if(findings, [&](const Finding& finding) { return policy.fails(finding.severity); }));
  fails = failing > 0 || (policy.fails_on_unchecked() && !unchecked.empty());
}

}  // namespace rigcheck
