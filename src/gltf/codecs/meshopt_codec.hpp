#pragma once

#include "base/io/bytes.hpp"
#include "gltf/codecs/decoded_data.hpp"

namespace rigcheck {

/// Describes a compressed buffer view whose sizes, mode and filter fit together.
struct MeshoptStream {
  Bytes bytes;
  std::size_t count = 0;
  std::size_t stride = 0;
  std::string_view mode;
  std::string_view filter;
};

/// `out` has room for `count` times `stride` bytes.
[[nodiscard]] std::optional<DecodeFault> decode_meshopt(const MeshoptStream& stream, char* out);

}  // namespace rigcheck
