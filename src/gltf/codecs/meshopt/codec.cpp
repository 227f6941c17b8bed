#include "gltf/codecs/meshopt/codec.hpp"

#include <fmt/format.h>

#include "gltf/codecs/meshopt/stages.hpp"

namespace rigcheck {

std::optional<std::string> meshopt_settings_fault(const MeshoptStream& stream) {
  const std::size_t stride = stream.stride;
  if (stream.mode == MeshoptMode::triangles && stream.count % 3 != 0)
    return fmt::format("{} indices do not make whole triangles", stream.count);
  if (stream.mode != MeshoptMode::attributes) {
    if (stride != 2 && stride != 4) return fmt::format("an index takes 2 or 4 bytes, not {}", stride);
    return stream.filter == MeshoptFilter::none ? std::nullopt : std::optional<std::string>("indices take no filter");
  }
  if (stride % 4 != 0) return fmt::format("its stride of {} is not a multiple of 4", stride);
  if (stride == 0 || stride > 256) return fmt::format("its stride of {} is not from 4 to 256", stride);
  const auto unfit = [&](std::string_view name) {
    return fmt::format("the {} filter cannot have a stride of {}", name, stride);
  };
  if (stream.filter == MeshoptFilter::octahedral && stride > 8) return unfit("OCTAHEDRAL");
  if (stream.filter == MeshoptFilter::colour && stride > 8) return unfit("COLOR");
  if (stream.filter == MeshoptFilter::quaternion && stride != 8) return unfit("QUATERNION");
  return std::nullopt;
}

std::optional<DecodeFault> decode_meshopt(const MeshoptStream& stream, char* out) {
  try {
    if (stream.mode == MeshoptMode::attributes) meshopt::decode_attributes(stream, out);
    if (stream.mode == MeshoptMode::triangles) meshopt::decode_triangles(stream, out);
    if (stream.mode == MeshoptMode::indices) meshopt::decode_indices(stream, out);
  } catch (const meshopt::Damage& damage) {
    return DecodeFault{DecodeFault::Kind::corrupt, std::string(damage.reason)};
  }
  meshopt::apply_filter(stream, out);
  return std::nullopt;
}

}  // namespace rigcheck
