#include "policy/paths.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/text/text.hpp"
#include "policy/wildcards.hpp"

namespace rigcheck {
namespace {

using Names = std::span<const std::string>;

bool matches_names(Names pattern, Names path) {
  if (pattern.empty()) return true;
  if (pattern[0] == "**")
    return matches_names(pattern.subspan(1), path) ||
           (!path.empty() && path[0] != ".." && matches_names(pattern, path.subspan(1)));
  if (path.empty() || (path[0] == ".." && pattern[0] != "..")) return false;
  return matches_name(pattern[0], path[0]) && matches_names(pattern.subspan(1), path.subspan(1));
}

}  // namespace

std::string portable_path(const Path& file, const Path& folder) {
  const Path way = file.lexically_relative(folder);
  return with_accents_joined(valid_utf8((way.empty() ? file : way).string()));
}

bool matches_path(std::string_view pattern, std::string_view portable) {
  std::vector<std::string> names = split(with_accents_joined(pattern), '/');
  if (names.back().empty()) names.pop_back();
  if (names.size() == 1) names.insert(names.begin(), "**");
  std::erase_if(names, [](const std::string& name) { return name.empty() || name == "."; });
  return matches_names(names, split(portable, '/'));
}

std::size_t shard_of(std::string_view portable, std::size_t shards) {
  // The hash is FNV-1a. Its low bits follow those of the letters too closely, so its halves are folded together.
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char letter : portable) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
  return 1 + (hash ^ (hash >> 32U)) % shards;
}

}  // namespace rigcheck
