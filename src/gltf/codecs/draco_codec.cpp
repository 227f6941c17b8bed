#include "gltf/codecs/draco_codec.hpp"

#if RIGCHECK_DRACO
#include <cstring>

#include <draco/compression/decode.h>

namespace rigcheck {
namespace {

std::optional<ComponentType> component_of(draco::DataType type) {
  switch (type) {
    case draco::DT_INT8:
      return ComponentType::int8;
    case draco::DT_UINT8:
      return ComponentType::uint8;
    case draco::DT_INT16:
      return ComponentType::int16;
    case draco::DT_UINT16:
      return ComponentType::uint16;
    case draco::DT_UINT32:
      return ComponentType::uint32;
    case draco::DT_FLOAT32:
      return ComponentType::float32;
    default:
      return std::nullopt;
  }
}

std::variant<DracoMesh, DecodeFault> copy_out(const draco::PointCloud& points, DecodedData& memory) {
  DecodeFault too_large{DecodeFault::Kind::too_large, ""};
  if (points.num_points() == 0) return DecodeFault{DecodeFault::Kind::corrupt, "it holds no vertices"};
  DracoMesh result;
  if (const auto* mesh = dynamic_cast<const draco::Mesh*>(&points); mesh != nullptr && mesh->num_faces() > 0) {
    using Corners = std::array<std::uint32_t, 3>;
    const std::span<char> out = memory.allocate(mesh->num_faces(), sizeof(Corners));
    if (out.empty()) return too_large;
    for (std::uint32_t i = 0; i < mesh->num_faces(); ++i) {
      const draco::Mesh::Face& face = mesh->face(draco::FaceIndex(i));
      const Corners corners{face[0].value(), face[1].value(), face[2].value()};
      std::memcpy(&out[i * sizeof corners], corners.data(), sizeof corners);
    }
    result.indices = {ComponentType::uint32, 1, std::size_t{3} * mesh->num_faces(), out.data()};
  }
  for (int i = 0; i < points.num_attributes(); ++i) {
    const draco::PointAttribute& attribute = *points.attribute(i);
    DracoValues& values = result.attributes[attribute.unique_id()];
    values = {component_of(attribute.data_type()), static_cast<std::size_t>(attribute.num_components()),
              points.num_points()};
    if (!values.component || values.components == 0) continue;
    const std::size_t size = values.components * component_size(*values.component);
    const std::span<char> out = memory.allocate(values.count, size);
    if (out.empty()) return too_large;
    for (std::uint32_t point = 0; point < values.count; ++point) {
      const bool is_mapped = attribute.is_mapping_identity() || point < attribute.indices_map_size();
      if (!is_mapped || attribute.mapped_index(draco::PointIndex(point)).value() >= attribute.size()) {
        return DecodeFault{DecodeFault::Kind::corrupt, "a vertex has no value for one of its attributes"};
      }
      std::memcpy(&out[point * size], attribute.GetAddressOfMappedIndex(draco::PointIndex(point)), size);
    }
    values.first = out.data();
  }
  return result;
}

}  // namespace

std::variant<DracoMesh, DecodeFault> decode_draco(Bytes bytes, DecodedData& memory) {
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  try {
    // For a mesh this gives a Mesh, which is a PointCloud with faces.
    const auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (decoded.ok()) return copy_out(*decoded.value(), memory);
    if (decoded.status().code() == draco::Status::UNKNOWN_VERSION) {
      return DecodeFault{DecodeFault::Kind::unsupported, "its bitstream is newer than the decoder"};
    }
    return DecodeFault{DecodeFault::Kind::corrupt, "the decoder says: " + decoded.status().error_msg_string()};
  } catch (const std::exception&) {
    // The decoder allocates whatever the data declares.
    return DecodeFault{DecodeFault::Kind::too_large, "the decoder ran out of memory"};
  }
}

}  // namespace rigcheck
#else
std::variant<rigcheck::DracoMesh, rigcheck::DecodeFault> rigcheck::decode_draco(Bytes /*bytes*/,
                                                                                DecodedData& /*memory*/) {
  return DecodeFault{DecodeFault::Kind::unsupported, "this build has no decoder for it"};
}
#endif
