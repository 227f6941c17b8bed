#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/io/bytes.hpp"
#include "findings/finding.hpp"

namespace rigcheck {

inline constexpr std::string_view kGlbMagic = "glTF";
inline constexpr std::size_t kGlbHeaderSize = 12;
inline constexpr std::size_t kGlbChunkHeaderSize = 8;
inline constexpr std::uint32_t kGlbJsonChunk = 0x4E4F534A;
inline constexpr std::uint32_t kGlbBinChunk = 0x004E4942;

struct GlbChunk {
  std::uint32_t type = 0;
  Bytes data;
};

/// Holds the parts of a binary glTF file, as views of its bytes.
struct Glb {
  std::optional<Bytes> json;
  std::optional<Bytes> bin;
  bool cut_short = false;         ///< The file ends before its header says that it should.
  bool is_whole = true;           ///< Every chunk is complete, and no byte but padding lies outside the parts here.
  std::vector<GlbChunk> unknown;  ///< A bake carries over these chunks, which are repeats or of unknown types.
  Bytes trailing;                 ///< These bytes follow the declared length, and a bake carries them over.
};

[[nodiscard]] inline bool is_padding(Bytes bytes) {
  return bytes.find_first_not_of(Bytes("\0 ", 2)) == Bytes::npos;
}

/// Reports each fault of the container, and gives whatever can still be read.
[[nodiscard]] Glb read_glb(Bytes file, Findings& findings);

}  // namespace rigcheck
