#pragma once

#include <string>

#include "gltf/document.hpp"

namespace rigcheck {

/// Gives the `info` object of a JSON report, filled as the Khronos validator fills it.
[[nodiscard]] std::string asset_info_json(const Document& document);

}  // namespace rigcheck
