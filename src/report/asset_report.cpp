#include "report/asset_report.hpp"

#include "report/asset_info.hpp"

namespace rigcheck {

AssetReport make_report(CheckedAsset asset, std::string uri) {
  return {std::move(uri), asset.document.container, std::move(asset.findings.items()), asset.findings.truncated(),
          asset_info_json(asset.document)};
}

}  // namespace rigcheck
