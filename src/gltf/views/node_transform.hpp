#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "json/json.hpp"

namespace rigcheck {

/// Says whether a node's own transform is anything but the identity.
[[nodiscard]] bool has_transform(JsonRef node);

[[nodiscard]] bool is_identity(const std::array<double, 16>& matrix);

/// Says why a column-major matrix is not a translation, a rotation and a scale, or gives nothing if it is.
[[nodiscard]] std::optional<std::string_view> matrix_fault(const std::array<double, 16>& matrix);

}  // namespace rigcheck
