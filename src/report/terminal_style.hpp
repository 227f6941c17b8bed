// report/ turns the results of operations into text for people and programs. It decides nothing about an asset. Text
// from an asset stays text in every format, so each one escapes it in its own way. Each subfolder writes one kind of
// result, and the styles and tables that they share are here.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "findings/rule.hpp"

namespace rigcheck {

enum class Style : std::uint8_t { error, warning, note, good, margin, strong, faint };

[[nodiscard]] Style style_of(Severity severity);

/// Gives `text` in `style` if `colour` is on, and plain if not. The text must already be safe to print.
[[nodiscard]] std::string styled(std::string_view text, Style style, bool colour);

}  // namespace rigcheck
