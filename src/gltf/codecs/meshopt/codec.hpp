// gltf/codecs/meshopt/ decodes the bitstreams and the filters that the appendices of KHR_meshopt_compression define.
// Those of EXT_meshopt_compression are a part of them. The decoder is our own, since no library that can be had for
// every build reads version 1 of the attribute stream. It trusts no byte of its input.
#pragma once

#include <cstdint>

#include "base/io/bytes.hpp"
#include "gltf/codecs/decoded_data.hpp"

namespace rigcheck {

enum class MeshoptMode : std::uint8_t { attributes, triangles, indices };
enum class MeshoptFilter : std::uint8_t { none, octahedral, quaternion, exponential, colour };

/// Describes a compressed buffer view.
struct MeshoptStream {
  Bytes bytes;
  std::size_t count = 0;
  std::size_t stride = 0;
  MeshoptMode mode = MeshoptMode::attributes;
  MeshoptFilter filter = MeshoptFilter::none;
};

/// Says why the count, the stride, the mode and the filter do not fit together, if they do not.
[[nodiscard]] std::optional<std::string> meshopt_settings_fault(const MeshoptStream& stream);

/// Decodes a stream whose settings have no fault. `out` has room for `count` times `stride` bytes.
[[nodiscard]] std::optional<DecodeFault> decode_meshopt(const MeshoptStream& stream, char* out);

}  // namespace rigcheck
