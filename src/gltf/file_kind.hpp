#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/io/bytes.hpp"
#include "base/io/path.hpp"

namespace rigcheck {

enum class Container : std::uint8_t { text, binary };

/// A file that is recognisably not glTF.
struct ForeignFile {
  std::string_view what;
  std::string_view help;
};

[[nodiscard]] std::optional<ForeignFile> recognise_foreign(Bytes content);
[[nodiscard]] bool is_lfs_pointer(Bytes content);

/// By the suffix, in any letter case: .gltf is text; .glb, .vrm and .vrma are binary.
[[nodiscard]] std::optional<Container> container_for_suffix(const Path& path);

/// By content; the suffix decides only when that is neither GLB nor JSON.
[[nodiscard]] Container detect_container(Bytes content, const Path& path);

}  // namespace rigcheck
