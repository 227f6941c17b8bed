#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rigcheck {

/// `pointer` followed by one member name, escaped as RFC 6901 requires.
[[nodiscard]] std::string child_pointer(std::string_view pointer, std::string_view name);
[[nodiscard]] std::string child_pointer(std::string_view pointer, std::size_t index);

/// The unescaped names and indices of a pointer.
[[nodiscard]] std::vector<std::string> pointer_tokens(std::string_view pointer);

/// Whether `pointer` is `ancestor` or lies inside it.
[[nodiscard]] bool is_within(std::string_view pointer, std::string_view ancestor);

}  // namespace rigcheck
