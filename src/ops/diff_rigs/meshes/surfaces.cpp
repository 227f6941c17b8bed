#include "ops/diff_rigs/meshes/surfaces.hpp"

#include "base/limits.hpp"
#include "base/step_budget.hpp"
#include "base/text/text.hpp"
#include "solve/geometry.hpp"
#include "solve/skinning.hpp"

namespace rigcheck::diffing {
namespace {

/// A scale of 0 would put all the vertices in one place, where they could not be told apart.
Affine usable(const Affine& placement) {
  return placement.matrix().allFinite() && !is_flattened(placement) ? placement : Affine::Identity();
}

/// Estimates the step of the grid that positions were rounded to, from the least gap between their coordinates.
double grid_step(const AccessorData& data, std::span<const Eigen::Vector3f> positions, double size) {
  const bool is_float = data.format.component == ComponentType::float32;
  if (is_float && !data.is_lossy) return 0;
  if (!is_float && !data.format.normalized) return 1;
  constexpr std::size_t kSampled = 4096;
  // The usual 14 bits are the finest grid that is assumed, and 9 bits the coarsest.
  double step = size / 512;
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<float> values;
    for (const Eigen::Vector3f& position : positions.first(std::min(positions.size(), kSampled))) {
      if (position.allFinite()) values.push_back(position[axis]);
    }
    std::ranges::sort(values);
    for (std::size_t i = 1; i < values.size(); ++i) {
      if (values[i] > values[i - 1]) step = std::min<double>(step, values[i] - values[i - 1]);
    }
  }
  return std::max(step, size / 16383);
}

class SurfaceReader {
 public:
  SurfaceReader(const Comparison& both, Surfaces& out)
      : both_(both),
        version_(out.version),
        out_(out),
        is_before_(&version_ == &both.before),
        carriers_(version_.roles.size(), Hold::kNothing),
        landmarks_(version_.roles.size()),
        budget_(std::min<std::size_t>(limits::kSkinnedVertices + version_.analysis.document.data_size() / 4,
                                      std::numeric_limits<std::int32_t>::max())) {}

  void run() {
    follow_hierarchy();
    for (const Skin& skin : version_.rig.skins) out_.bindings.push_back(bind_skin(skin));
    const std::vector<Mesh>& meshes = version_.rig.meshes();
    for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
      for (const MeshInstance& instance : meshes[mesh].instances) add_surface(mesh, instance);
    }
    for (std::size_t skin = 0; skin < version_.rig.skins.size(); ++skin) anchor_skin(skin);
  }

 private:
  /// Gives the node of the earlier version that `node` is, if both versions have it.
  [[nodiscard]] std::optional<NodeIndex> shared(NodeIndex node) const {
    if (!is_before_) return both_.nodes.before_of(node);
    return both_.nodes.after_of(node) ? std::optional(node) : std::nullopt;
  }

  [[nodiscard]] std::uint32_t number_of(NodeIndex node) const {
    return static_cast<std::uint32_t>(is_before_ ? node : shared(node).value_or(both_.before.roles.size() + node));
  }

  void follow_hierarchy() {
    for (const NodeIndex node : version_.rig.parents_first) {
      if (const auto parent = version_.rig.nodes[node].parent) {
        carriers_[node] = carriers_[*parent];
        landmarks_[node] = landmarks_[*parent];
      }
      // A node that both versions have goes by its earlier role, so that lost or added keys are not also reported here.
      const auto earlier = shared(node);
      const Role& role = earlier ? both_.before.roles[*earlier] : version_.roles[node];
      if (role.is_bone || role.is_keyed || role.is_driven) carriers_[node] = number_of(node);
      if (earlier && role.is_landmark) landmarks_[node] = node;
    }
  }

  [[nodiscard]] Binding bind_skin(const Skin& skin) const {
    Binding binding{joint_matrices(skin, version_.rest), inverse_bind_matrices(skin)};
    for (std::size_t slot = 0; slot < skin.joints.size(); ++slot) {
      const auto earlier = shared(skin.joints[slot]);
      binding.as_before[slot] =
          earlier ? both_.before.rest.world[*earlier] * binding.as_before[slot] : binding.at_rest[slot];
    }
    return binding;
  }

  /// The topmost joint that holds a vertex places the whole skin. One that holds none may have any bind matrix.
  void anchor_skin(std::size_t skin) {
    const std::vector<NodeIndex>& joints = version_.rig.skins[skin].joints;
    Binding& binding = out_.bindings[skin];
    std::optional<std::size_t> top;
    for (std::size_t slot = 0; slot < joints.size(); ++slot) {
      const auto earlier = shared(joints[slot]);
      if (!earlier || !is_holding_[joints[slot]]) continue;
      const std::size_t position = both_.before.analysis.hierarchy().position(*earlier);
      if (top && *top <= position) continue;
      top = position;
      binding.rigid = usable(binding.as_before[slot]);
      binding.rigid_at_rest = usable(binding.at_rest[slot]);
    }
  }

  std::size_t bind_node(NodeIndex node) {
    const Affine& world = version_.rest.world[node];
    Affine as_before = world;
    if (const auto top = landmarks_[node]; top && !is_before_ && !is_flattened(version_.rest.world[*top]))
      as_before = both_.before.rest.world[*shared(*top)] * version_.rest.world[*top].inverse() * world;
    out_.bindings.push_back({{world}, {as_before}, usable(as_before), usable(world)});
    return out_.bindings.size() - 1;
  }

  void add_surface(std::size_t index, const MeshInstance& instance) {
    const Mesh& mesh = version_.rig.meshes()[index];
    const auto first = static_cast<Vertex>(out_.positions.size());
    Surface surface{index, &instance, out_.parts.size(), out_.parts.size(), first, first};
    for (std::size_t i = 0; i < mesh.primitives.size() && !budget_.has_run_out(); ++i) {
      const Primitive& primitive = mesh.primitives[i];
      const std::size_t work = primitive.positions.count * std::max<std::size_t>(primitive.influence_sets.size(), 1);
      if (!budget_.spend(work + (primitive.indices ? primitive.indices->count / 8 : 0))) break;
    }
    surface.is_over_limit = budget_.has_run_out();
    const JsonRef json = version_.root["meshes"][index]["primitives"];
    surface.is_faulty = json.size() != mesh.primitives.size();
    if (!surface.is_over_limit) {
      const std::size_t on_node = bind_node(instance.node);
      for (const Primitive& primitive : mesh.primitives) add_part(surface, primitive, on_node);
    }
    surface.end_part = out_.parts.size();
    surface.end = static_cast<Vertex>(out_.positions.size());
    for (const Part& part : std::span(out_.parts).subspan(surface.first_part)) {
      const auto positions = std::span(out_.positions).subspan(part.first, part.end - part.first);
      const double step = grid_step(part.primitive->positions, positions, longest_side(surface.box));
      surface.rounding = std::max(surface.rounding, step * std::numbers::sqrt3);
    }
    out_.of_node[instance.node] = out_.all.size();
    out_.all.push_back(surface);
  }

  /// Primitives often share one list of vertices, of which each draws only some.
  static std::vector<bool> drawn_vertices(const Primitive& primitive) {
    std::vector<bool> is_drawn(primitive.positions.count, !primitive.indices);
    if (!primitive.indices) return is_drawn;
    for (const std::uint32_t index : read_indices(*primitive.indices)) {
      if (index < is_drawn.size()) is_drawn[index] = true;
    }
    return is_drawn;
  }

  void add_part(Surface& surface, const Primitive& primitive, std::size_t on_node) {
    const MeshInstance& instance = *surface.instance;
    const Skin* skin = is_skinned(instance, primitive) ? &version_.rig.skins[*instance.skin] : nullptr;
    const bool wants_skin =
        version_.root["nodes"][instance.node]["skin"] &&
        version_.root["meshes"][surface.mesh]["primitives"][primitive.index]["attributes"]["JOINTS_0"];
    const bool is_sound = skin != nullptr ? skin->is_sound : !wants_skin;
    surface.has_faulty_skin = surface.has_faulty_skin || !is_sound;
    surface.corners += primitive.indices ? primitive.indices->count : primitive.positions.count;
    std::optional<Influences> influences;
    if (skin != nullptr && is_sound) influences.emplace(primitive, *skin);

    Part part{&primitive, out_.all.size(), influences ? *instance.skin : on_node, influences.has_value(),
              static_cast<Vertex>(out_.positions.size())};
    const std::vector<float> numbers = read_floats(primitive.positions);
    const std::vector<bool> is_drawn = drawn_vertices(primitive);
    for (std::size_t vertex = 0; vertex < is_drawn.size(); ++vertex) {
      if (!is_drawn[vertex]) continue;
      const Eigen::Vector3f position(&numbers[3 * vertex]);
      if (!position.allFinite()) {
        surface.is_faulty = true;
        continue;
      }
      surface.box.extend(position.cast<double>());
      out_.positions.push_back(position);
      out_.stored.push_back(static_cast<std::uint32_t>(vertex));
      out_.part_numbers.push_back(static_cast<std::uint32_t>(out_.parts.size()));
      if (influences && influences->is_finite(vertex)) {
        add_holds(influences->of(vertex), *skin);
      } else if (influences) {
        surface.has_faulty_skin = true;
      } else if (is_sound) {
        out_.holds.push_back({carriers_[instance.node]});
      }
      out_.first_holds.push_back(out_.holds.size());
    }
    part.end = static_cast<Vertex>(out_.positions.size());
    out_.parts.push_back(part);
  }

  void add_holds(std::span<const Influence> influences, const Skin& skin) {
    const std::size_t first = out_.holds.size();
    for (const auto& [slot, weight] : influences) {
      if (weight == 0) continue;
      is_holding_[skin.joints[slot]] = true;
      out_.holds.push_back({number_of(skin.joints[slot]), slot, weight});
    }
    std::ranges::sort(std::span(out_.holds).subspan(first), {},
                      [](const Hold& hold) { return std::pair(hold.node, hold.slot); });
  }

  const Comparison& both_;
  const Version& version_;
  Surfaces& out_;
  bool is_before_;
  std::vector<std::uint32_t> carriers_;
  std::vector<std::optional<NodeIndex>> landmarks_;  ///< Each node has the nearest shared landmark at or above it.
  std::vector<bool> is_holding_ = std::vector<bool>(version_.roles.size());
  StepBudget budget_;
};

}  // namespace

Surfaces::Surfaces(const Comparison& both, const Version& of) : version(of), of_node(of.roles.size()) {
  SurfaceReader(both, *this).run();
}

std::string Surfaces::label_of(std::size_t surface) const {
  const std::size_t index = all[surface].mesh;
  const Mesh& mesh = version.rig.meshes()[index];
  const NodeIndex node = all[surface].instance->node;
  const bool goes_by_node = mesh.instances.size() > 1 || (mesh.name.empty() && !version.rig.nodes[node].name.empty());
  return goes_by_node ? "the mesh of " + node_label(version.rig, node) : label("mesh", mesh.name, index);
}

double weight_moved(std::span<const Hold> a, std::span<const Hold> b) {
  if (a.empty() || b.empty()) return 0;
  double moved = 0;
  for (std::size_t i = 0, k = 0; i < a.size() || k < b.size();) {
    const std::uint32_t node =
        std::min(i < a.size() ? a[i].node : Hold::kNothing, k < b.size() ? b[k].node : Hold::kNothing);
    double difference = 0;
    for (; i < a.size() && a[i].node == node; ++i) difference += a[i].weight;
    for (; k < b.size() && b[k].node == node; ++k) difference -= b[k].weight;
    moved += std::abs(difference);
  }
  return std::min(moved / 2, 1.0);
}

}  // namespace rigcheck::diffing
