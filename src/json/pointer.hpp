#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rigcheck {

/// Adds one member name to a JSON pointer, escaped as RFC 6901 requires.
[[nodiscard]] std::string child_pointer(std::string_view pointer, std::string_view name);
[[nodiscard]] std::string child_pointer(std::string_view pointer, std::size_t index);

/// Splits a JSON pointer into its names and indices, and unescapes them.
[[nodiscard]] std::vector<std::string> pointer_tokens(std::string_view pointer);

}  // namespace rigcheck
