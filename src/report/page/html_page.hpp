// report/page/ makes HTML pages that need no other file. The C++ writes findings, rigs and sampled poses into the page
// as JSON, and the script in browser/ draws them. The script sets every name as text, so an asset cannot add markup.
#pragma once

#include <string>

#include "ops/asset_report.hpp"
#include "report/page/scene_json.hpp"

namespace rigcheck {

[[nodiscard]] std::string inspection_page(const CheckedAsset& asset, const AssetReport& report);
[[nodiscard]] std::string preview_page(const CheckedAsset& asset, const AssetReport& report, const BakeScene& scene);

}  // namespace rigcheck
