#include <cstring>
#include <utility>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "gltf/codecs/compression.hpp"
#include "gltf/codecs/draco_worker.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kExtension = "KHR_draco_mesh_compression";

/// Writes the values to `out` as another component type, and says whether every value fits that type.
bool convert(const DracoValues& values, ComponentType type, char* out) {
  return visit_component_type(*values.component, [&]<typename From>(From from) {
    return visit_component_type(type, [&]<typename To>(To to) {
      for (std::size_t i = 0; i < values.count * values.components; ++i) {
        std::memcpy(&from, values.first + i * sizeof from, sizeof from);
        const auto value = static_cast<double>(from);
        if (!(value >= std::numeric_limits<To>::lowest() &&
              value <= static_cast<double>(std::numeric_limits<To>::max())))
          return false;
        to = static_cast<To>(value);
        std::memcpy(out + i * sizeof to, &to, sizeof to);
      }
      return true;
    });
  });
}

class DracoPrimitives {
 public:
  DracoPrimitives(Document& document, const Sandbox* sandbox, Findings& findings)
      : document_(document), findings_(findings), worker_(sandbox) {}

  void decode(JsonRef primitive, const std::string& pointer) {
    const JsonRef extension = primitive.extension(kExtension);
    const DracoMesh* mesh = mesh_in(extension["bufferView"], pointer);
    if (mesh == nullptr) return;
    constexpr std::size_t kTriangleStrip = 5;
    has_reported_count_ = false;
    // A strip is decoded as a list, so its accessor describes other indices than these.
    if (primitive["mode"].index() != kTriangleStrip) attach(primitive["indices"], mesh->indices, "indices", pointer);
    for (const auto& [name, id] : distinct_members(extension["attributes"])) {
      if (!id.index()) continue;
      const std::string at = child_pointer(pointer + "/attributes", name);
      const auto values = mesh->attributes.find(*id.index());
      if (values == mesh->attributes.end()) {
        mismatch(at, fmt::format("{} is said to be attribute {} of the Draco data, which has no such one", quote(name),
                                 *id.index()));
      } else if (!primitive["attributes"][name]) {
        mismatch(at, fmt::format("{} is in the Draco data, but is not an attribute of the primitive", quote(name)));
      } else {
        attach(primitive["attributes"][name], values->second, "vertices", at);
      }
    }
  }

 private:
  void mismatch(const std::string& pointer, std::string message) {
    findings_.add(Code::DRACO_ACCESSOR_MISMATCH, pointer, std::move(message));
  }

  const DracoMesh* mesh_in(JsonRef reference, const std::string& pointer) {
    const auto view = reference.index_below(document_.views.size());
    if (!view || !document_.views[*view].bytes) return nullptr;
    auto decoded = meshes_.find(*view);
    if (decoded == meshes_.end()) {
      decoded = meshes_.emplace(*view, worker_.decode(*document_.views[*view].bytes, document_.decoded)).first;
      if (const auto* fault = std::get_if<DecodeFault>(&decoded->second))
        report_decode_fault(*fault, "Draco", pointer, findings_);
    }
    return std::get_if<DracoMesh>(&decoded->second);
  }

  void attach(JsonRef reference, const DracoValues& values, std::string_view noun, const std::string& pointer) {
    const auto index = reference.index_below(document_.accessors.size());
    if (!index) return;
    Accessor& accessor = document_.accessors[*index];
    if (!accessor.format || !accessor.count || accessor.view) return;
    const AccessorFormat& format = *accessor.format;
    if (*accessor.count != values.count) {
      if (noun == "vertices" && std::exchange(has_reported_count_, true)) return;
      mismatch(pointer, fmt::format("the Draco data has {} {}, but accessor {} declares {}", values.count, noun, *index,
                                    *accessor.count));
      return;
    }
    if (accessor.data && accessor.data->first != nullptr) return;
    const char* first = values.components == format.components() && format.shape.columns == 1 ? values.first : nullptr;
    if (first != nullptr && values.component != format.component) {
      const std::span<char> out = document_.decoded.allocate(values.count, format.element_size());
      if (out.empty()) return report_decode_fault({DecodeFault::Kind::too_large, ""}, "Draco", pointer, findings_);
      first = convert(values, format.component, out.data()) ? out.data() : nullptr;
    }
    if (first == nullptr) {
      mismatch(pointer, fmt::format("the Draco data does not fit accessor {}, which is a {}", *index, format.name()));
      return;
    }
    const AccessorData::Sparse sparse = accessor.data ? accessor.data->sparse : AccessorData::Sparse();
    accessor.data = {format,
                     values.count,
                     first,
                     format.element_size(),
                     sparse,
                     /*is_lossy=*/values.component == ComponentType::float32,
                     /*is_draco=*/true};
  }

  Document& document_;
  Findings& findings_;
  DracoWorker worker_;
  std::map<std::size_t, std::variant<DracoMesh, DecodeFault>> meshes_;  ///< The key is the index of a buffer view.
  bool has_reported_count_ = false;  ///< A wrong vertex count is reported only once for each primitive.
};

}  // namespace

void decode_draco_primitives(Document& document, const Sandbox* sandbox, Findings& findings) {
  DracoPrimitives decoder(document, sandbox, findings);
  const JsonRef meshes = document.root()["meshes"];
  for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
    const JsonRef primitives = meshes[mesh]["primitives"];
    for (std::size_t i = 0; i < primitives.size(); ++i) {
      if (!primitives[i].extension(kExtension)) continue;
      decoder.decode(primitives[i], fmt::format("/meshes/{}/primitives/{}/extensions/{}", mesh, i, kExtension));
    }
  }
}

}  // namespace rigcheck
