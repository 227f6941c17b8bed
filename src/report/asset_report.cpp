#include "report/asset_report.hpp"

#include "report/asset_info.hpp"

namespace rigcheck {

AssetReport make_report(CheckedAsset asset, std::string uri) {
  std::set<std::string> unchecked;
  for (const Finding& finding : asset.findings.items()) {
    if (!finding.unchecked.empty()) unchecked.insert(finding.unchecked);
  }
  return {std::move(uri),
          asset.document.container,
          std::move(asset.findings.items()),
          asset.findings.truncated(),
          std::move(unchecked),
          asset_info_json(asset.document)};
}

void RunSummary::add(const AssetReport& report, bool fails) {
  ++files;
  failed += fails ? 1 : 0;
  for (const Finding& finding : report.findings) ++counts.at(static_cast<std::size_t>(finding.severity));
  unchecked.insert(report.unchecked.begin(), report.unchecked.end());
}

}  // namespace rigcheck
