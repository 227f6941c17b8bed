#pragma once

#include <string_view>

namespace rigcheck {

/// Says whether one name of a path fits a shell pattern. `*` stands for any bytes and `?` for one byte. `[a-c]`,
/// `[!a-c]` and `[[:digit:]]` each stand for one byte of a set. A bracket that is never closed stands for itself.
[[nodiscard]] bool matches_name(std::string_view pattern, std::string_view name);

/// Here `?` stands for one character, and brackets, which are common in names on Windows, stand for themselves.
[[nodiscard]] bool matches_name_without_sets(std::string_view pattern, std::string_view name);

}  // namespace rigcheck
