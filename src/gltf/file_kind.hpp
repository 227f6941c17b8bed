#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/io/bytes.hpp"
#include "base/io/path.hpp"

namespace rigcheck {

enum class Container : std::uint8_t { text, binary };

/// Describes a file that is recognisably not glTF: what it is, such as "an FBX file", and what to do about it.
struct ForeignFile {
  std::string_view what;
  std::string_view help;
};

[[nodiscard]] std::optional<ForeignFile> recognise_foreign(Bytes content);
[[nodiscard]] bool is_lfs_pointer(Bytes content);

/// Says whether the suffix is .bvh, in any letter case.
[[nodiscard]] bool has_bvh_suffix(const Path& path);
/// Says whether a file is to be read as BVH. The suffix decides only when the content is of no known kind.
[[nodiscard]] bool is_bvh(Bytes content, const Path& path);

/// Goes by the suffix, in any letter case: .gltf is text; .glb, .vrm and .vrma are binary; any other gives nothing.
[[nodiscard]] std::optional<Container> container_for_suffix(const Path& path);

/// Goes by the content. The suffix decides only when the content is neither GLB nor JSON.
[[nodiscard]] Container detect_container(Bytes content, const Path& path);

}  // namespace rigcheck
