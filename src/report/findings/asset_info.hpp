#pragma once

#include <string>

#include "gltf/document.hpp"

namespace rigcheck {

/// The `info` object of a report, as the Khronos validator fills it.
[[nodiscard]] std::string asset_info_json(const Document& document);

}  // namespace rigcheck
