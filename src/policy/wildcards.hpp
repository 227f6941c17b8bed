#pragma once

#include <string_view>

namespace rigcheck {

/// Whether one name of a path fits a shell pattern. `*` stands for any bytes, `?` for one byte, and `[a-c]`, `[!a-c]`
/// or
/// `[[:digit:]]` for one byte of a set. A bracket that is never closed stands for itself.
[[nodiscard]] bool matches_name(std::string_view pattern, std::string_view name);

}  // namespace rigcheck
