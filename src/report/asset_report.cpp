#include "report/asset_report.hpp"

#include <algorithm>
#include <utility>

#include "diagnostics/text.hpp"
#include "policy/policy.hpp"
#include "rules/check.hpp"

namespace rigcheck {

AssetReport make_report(CheckedAsset& asset, std::string uri, const Policy& policy) {
  AssetReport report{std::move(uri), asset.document.container, std::move(asset.findings.items()),
                     asset.findings.truncated()};
  for (const Finding& finding : report.findings) {
    if (!finding.unchecked.empty()) report.unchecked.insert(finding.unchecked);
  }
  policy.filter(report.findings);

  return report;
}

void AssetReport::judge(const Policy& policy) {
  failing = static_cast<std::size_t>(
      std::ranges::count_if(findings, [&](const Finding& finding) { return policy.fails(finding.severity); }));
  fails = failing > 0 || (policy.fails_on_unchecked() && !unchecked.empty());
}

void RunSummary::add(const AssetReport& report) {
  ++files;
  failed += report.fails ? 1 : 0;
  baselined += report.baselined;
  for (const Finding& finding : report.findings) ++counts.at(static_cast<std::size_t>(finding.severity));
  unchecked.insert(report.unchecked.begin(), report.unchecked.end());
}

std::string repository_path(std::string_view uri) {
  namespace fs = std::filesystem;
  const fs::path path = fs::path(uri).lexically_normal();
  const fs::path relative = path.is_absolute() ? path.lexically_relative(fs::current_path()) : path;
  return (relative.empty() || *relative.begin() == ".." ? path : relative).string();
}

std::string unchecked_text(const std::set<std::string>& unchecked) {
  return unchecked.empty() ? "" : "not checked: " + listed({unchecked.begin(), unchecked.end()});
}

}  // namespace rigcheck
