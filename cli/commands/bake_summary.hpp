#pragma once

#include <string>
#include <string_view>

#include "ops/bake_asset/bake_asset.hpp"

namespace rigcheck::cli {

/// Gives the key counts, worst errors and jumps of each baked clip, then what else was written to `file`.
[[nodiscard]] std::string format_bake_summary(const BakedAsset& summary, std::string_view file);

}  // namespace rigcheck::cli
