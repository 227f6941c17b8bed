#pragma once

#include <string>

#include "ops/asset_report.hpp"
#include "report/page/scene_json.hpp"

namespace rigcheck {

// Self-contained pages. The script in page/ draws them from JSON, and sets every name as text.

[[nodiscard]] std::string inspection_page(const CheckedAsset& asset, const AssetReport& report);
[[nodiscard]] std::string preview_page(const CheckedAsset& asset, const AssetReport& report, const BakeScene& scene);

}  // namespace rigcheck
