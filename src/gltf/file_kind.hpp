#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

#include "platform/posix/file_bytes.hpp"

namespace rigcheck {

enum class Container : std::uint8_t { text, binary };

/// A file that is recognisably not glTF.
struct ForeignFile {
  std::string_view what;
  std::string_view help;
};

[[nodiscard]] std::optional<ForeignFile> recognise_foreign(Bytes content);
[[nodiscard]] bool is_lfs_pointer(Bytes content);

/// Throws UsageError if a file that should be text starts as a GLB does.
void refuse_glb_as_text(Bytes start, const std::filesystem::path& path);

/// By the suffix, in any letter case: .gltf is text; .glb, .vrm and .vrma are binary.
[[nodiscard]] std::optional<Container> container_for_suffix(const std::filesystem::path& path);

/// By content; the suffix decides only when that is neither GLB nor JSON.
[[nodiscard]] Container detect_container(Bytes content, const std::filesystem::path& path);

}  // namespace rigcheck
