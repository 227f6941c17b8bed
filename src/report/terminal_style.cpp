#include "report/terminal_style.hpp"

#include <array>

#include <fmt/color.h>

namespace rigcheck {

Style style_of(Severity severity) {
  if (severity == Severity::error) return Style::error;
  return severity == Severity::warning ? Style::warning : Style::note;
}

std::string styled(std::string_view text, Style style, bool colour) {
  if (!colour) return std::string(text);
  using fmt::terminal_color;
  constexpr std::array kColours{terminal_color::red, terminal_color::yellow, terminal_color::cyan,
                                terminal_color::green, terminal_color::blue};
  fmt::text_style look = style == Style::faint ? fmt::emphasis::faint : fmt::emphasis::bold;
  if (style < Style::strong) look |= fmt::fg(kColours.at(static_cast<std::size_t>(style)));
  return fmt::format(look, "{}", text);
}

}  // namespace rigcheck
