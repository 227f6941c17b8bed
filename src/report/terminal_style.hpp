#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "findings/rule.hpp"

namespace rigcheck {

enum class Style : std::uint8_t { error, warning, note, good, margin, strong, faint };

[[nodiscard]] Style style_of(Severity severity);

/// `text`, which is safe to show, in that style if `colour` is on.
[[nodiscard]] std::string styled(std::string_view text, Style style, bool colour);

}  // namespace rigcheck
