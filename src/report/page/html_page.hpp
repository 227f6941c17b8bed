// report/page/ makes HTML pages that need no other file. Each holds the viewer of packaging/page, and for each asset a
// sheet of findings and a scene. The viewer sets every name as text, so an asset cannot add markup.
#pragma once

#include <string>

#include "ops/asset_report.hpp"
#include "report/page/scene/scene.hpp"

namespace rigcheck {

[[nodiscard]] std::string inspection_page(const CheckedAsset& asset, const AssetReport& report, bool has_mesh);
[[nodiscard]] std::string preview_page(const BakePreview& bake, bool has_mesh);

}  // namespace rigcheck
