#include "analysis/data/data_uses.hpp"

#include "gltf/views/attribute_formats.hpp"
#include "gltf/views/channel_target.hpp"

namespace rigcheck {
namespace {

DataRole role_of_target(std::optional<std::size_t> target) {
  if (target == kVertexTarget) return DataRole::vertices;
  return target == kIndexTarget ? DataRole::indices : DataRole::none;
}

class UseFinder {
 public:
  explicit UseFinder(const Document& document)
      : document_(document),
        root_(document.root()),
        accessors_(root_["accessors"]),
        is_quantized_(document.uses_extension("KHR_mesh_quantization")) {
    uses_.accessors.resize(document.accessors.size());
    uses_.first_users.resize(document.accessors.size());
    uses_.content.reserve(2 * document.accessors.size());
    for (const JsonRef view : root_["bufferViews"]) uses_.views.push_back({role_of_target(view["target"].index())});
  }

  DataUses run() {
    for (const JsonRef accessor : accessors_) {
      const JsonRef sparse = accessor["sparse"];
      if (!sparse) continue;
      for (const char* part : {"indices", "values"}) use_view(sparse[part]["bufferView"], DataRole::other);
    }
    for (const JsonRef image : root_["images"]) use_view(image["bufferView"], DataRole::image);
    for (const JsonRef mesh : root_["meshes"]) {
      for (const JsonRef primitive : mesh["primitives"]) use_primitive(primitive);
    }
    for (const JsonRef skin : root_["skins"]) {
      const JsonRef matrices = skin["inverseBindMatrices"];
      if (use_accessor(matrices, DataRole::bind_pose) == AccessorFormat{{4, 4}})
        expect(matrices, Expectation::bind_matrices);
    }
    find_skinning();
    for (const JsonRef clip : root_["animations"]) use_clip(clip);
    return std::move(uses_);
  }

 private:
  void use_view(JsonRef reference, DataRole role) {
    use_view(reference.index_below(uses_.views.size()), reference, role);
  }

  void use_view(std::optional<std::size_t> view, JsonRef user, DataRole role) {
    if (view && uses_.views[*view].role == DataRole::none) uses_.views[*view] = {role, user};
  }

  void name_after(JsonRef reference) {
    const auto index = reference.index_below(uses_.first_users.size());
    if (index && !uses_.first_users[*index]) uses_.first_users[*index] = reference;
  }

  /// Gives the format of the accessor, if there is such an accessor and its format is sound.
  std::optional<AccessorFormat> use_accessor(JsonRef reference, DataRole role, bool reads_bounds = false) {
    name_after(reference);
    const auto index = reference.index_below(uses_.accessors.size());
    // The rules for meshes pass over an attribute whose accessor is no object, so that use gives it no role.
    if (!index || (role == DataRole::vertices && !accessors_[*index].is_object())) return std::nullopt;
    DataUses::OfAccessor& use = uses_.accessors[*index];
    if (use.role == DataRole::none) use.role = role;
    use.bounds_are_read |= reads_bounds;
    use_view(document_.accessors[*index].view, reference, view_role(role));
    return document_.accessors[*index].format;
  }

  void expect(JsonRef reference, Expectation expectation, std::size_t vertex_count = 0) {
    uses_.content.push_back({reference, *reference.index(), expectation, vertex_count});
  }

  void use_primitive(JsonRef primitive) {
    // Baselines match findings by name, and those already in use name an accessor after indices before any attribute.
    const JsonRef indices = primitive["indices"];
    name_after(indices);
    for (const auto& [name, reference] : distinct_members(primitive["attributes"])) use_attribute(name, reference);
    if (const auto format = use_accessor(indices, DataRole::indices); format && format->can_hold_indices()) {
      const PrimitiveLayout layout(document_, primitive);
      expect(indices, Expectation::indices, layout.vertex_count().value_or(0));
      if (layout.mode() == PrimitiveLayout::kTriangles) expect(indices, Expectation::triangles);
    }
    for (const JsonRef target : primitive["targets"]) {
      for (const auto& [name, reference] : distinct_members(target))
        use_accessor(reference, DataRole::vertices, name == "POSITION");
    }
  }

  void use_attribute(std::string_view name, JsonRef reference) {
    const auto format = use_accessor(reference, DataRole::vertices, name == "POSITION");
    const auto expect_if_allowed = [&](Semantic semantic, Expectation expectation) {
      if (format && !attribute_format_fault(semantic, *format, /*is_morph=*/false, is_quantized_))
        expect(reference, expectation);
    };
    if (name == "NORMAL") expect_if_allowed(Semantic::normal, Expectation::normals);
    if (name == "TANGENT") expect_if_allowed(Semantic::tangent, Expectation::tangents);
    if (name == "COLOR_0") expect_if_allowed(Semantic::color, Expectation::colours);
  }

  /// A mesh may be shown with several skins. Its joints are in range for all of them if they are for the smallest.
  void find_skinning() {
    const JsonRef meshes = root_["meshes"];
    const JsonRef skins = root_["skins"];
    if (skins.size() == 0) return;
    const auto joint_count = [&](std::size_t skin) { return skins[skin]["joints"].size(); };
    std::vector<std::optional<std::size_t>> smallest(meshes.size());
    for (const JsonRef node : root_["nodes"]) {
      const auto mesh = node["mesh"].index_below(meshes.size());
      const auto skin = mesh ? node["skin"].index_below(skins.size()) : std::nullopt;
      if (!mesh || !skin || joint_count(*skin) == 0) continue;
      if (!smallest[*mesh] || joint_count(*skin) < joint_count(*smallest[*mesh])) smallest[*mesh] = skin;
    }
    for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
      if (!smallest[mesh]) continue;
      const JsonRef primitives = meshes[mesh]["primitives"];
      for (std::size_t i = 0; i < primitives.size(); ++i) {
        const std::size_t sets = PrimitiveLayout(document_, primitives[i]).skin_sets();
        if (sets > 0) uses_.skinning.push_back({primitives[i]["attributes"], sets, *smallest[mesh], mesh, i});
      }
    }
  }

  void use_clip(JsonRef clip) {
    const JsonRef samplers = clip["samplers"];
    for (const JsonRef sampler : samplers) {
      const JsonRef input = sampler["input"];
      if (use_accessor(input, DataRole::key_times, /*reads_bounds=*/true) == AccessorFormat{})
        expect(input, Expectation::key_times);
      use_accessor(sampler["output"], DataRole::key_values);
    }
    for (const JsonRef channel : clip["channels"]) {
      const JsonRef reference = channel["sampler"];
      const JsonRef sampler = samplers.at(reference.index());
      const JsonRef output = sampler["output"];
      const auto& format = document_.accessor(output).format;
      if (!format || !keys_quaternions(channel, *format)) continue;
      uses_.content.push_back(
          {reference, *output.index(), is_spline(sampler) ? Expectation::spline_rotations : Expectation::rotations});
    }
  }

  /// Integers that are not marked as normalized have no length to judge, unless the channel has an animation pointer,
  /// which takes them as plain numbers.
  static bool keys_quaternions(JsonRef channel, const AccessorFormat& format) {
    if (format.shape != ElementShape{4, 1}) return false;
    const std::string_view path = channel["target"]["path"].text();
    if (path != "pointer")
      return path == "rotation" && (format.component == ComponentType::float32 || format.normalized);
    const auto target = channel_target(channel);
    return target && target->path == "rotation";
  }

  const Document& document_;
  JsonRef root_;
  JsonRef accessors_;
  bool is_quantized_;
  DataUses uses_;
};

}  // namespace

DataUses find_data_uses(const Document& document) {
  return UseFinder(document).run();
}

}  // namespace rigcheck
