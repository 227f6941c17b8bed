#pragma once

#include <optional>
#include <string>

#include "gltf/views/primitive.hpp"

namespace rigcheck {

/// Gives nothing if an attribute that glTF defines may have this format, and otherwise the allowed formats in words.
/// `is_quantized` says whether the asset uses KHR_mesh_quantization.
[[nodiscard]] std::optional<std::string> attribute_format_fault(Semantic semantic, const AccessorFormat& format,
                                                                bool is_morph, bool is_quantized);

}  // namespace rigcheck
