#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/io/path.hpp"

namespace rigcheck {

/// The way from `folder` to `file`, both located, as it is spelt on any system.
[[nodiscard]] std::string portable_path(const Path& file, const Path& folder);

/// As in .gitignore: `*` and `?` stay within a name and `**` spans folders; a pattern with no slash inside matches at
/// any depth, and a folder stands for all that is in it.
[[nodiscard]] bool matches_path(std::string_view pattern, std::string_view portable);

/// From 1 to `shards`. It depends on this path alone, so adding a file moves no other.
[[nodiscard]] std::size_t shard_of(std::string_view portable, std::size_t shards);

}  // namespace rigcheck
