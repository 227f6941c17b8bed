#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/io/path.hpp"

namespace rigcheck {

/// Gives the relative path from `folder` to `file`, spelt the same on any system. Both are as
/// `FileReader::located_path` spells them. A file on another drive keeps its whole path.
[[nodiscard]] std::string portable_path(const Path& file, const Path& folder);

/// Matches a path from `portable_path` as .gitignore does. `*` and `?` stay within a name and `**` spans folders; a
/// pattern with no slash inside matches at any depth, and a folder stands for all that is in it.
[[nodiscard]] bool matches_path(std::string_view pattern, std::string_view portable);

/// Gives a file's shard, from 1 to `shards`. The shard depends on this path alone, so adding a file moves no other.
[[nodiscard]] std::size_t shard_of(std::string_view portable, std::size_t shards);

}  // namespace rigcheck
