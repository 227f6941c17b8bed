#include "solve/body/stature.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

/// Joints whose matrices differ by less than this share of the body's size count as moving the mesh alike.
constexpr double kRounding = 1e-3;
/// Copying a vertex to morph or skin it costs about so many times as much as reading it in place.
constexpr std::size_t kStepsToCopy = 16;

/// Gathers the heights of the vertices that some parts of the body carry.
class HeightSurvey {
 public:
  /// `takes_whole_skins` says to take every vertex of a skin that has a joint in the parts.
  HeightSurvey(const Rig& rig, const Hierarchy& hierarchy, const Pose& pose, std::vector<NodeIndex> parts, double size,
               bool takes_whole_skins, StepBudget& budget)
      : rig_(rig),
        hierarchy_(hierarchy),
        pose_(pose),
        parts_(std::move(parts)),
        size_(size),
        takes_whole_skins_(takes_whole_skins),
        budget_(budget) {}

  std::optional<HeightRange> run() {
    for (const Mesh& mesh : rig_.meshes()) {
      for (const MeshInstance& instance : mesh.instances) {
        if (!budget_.spend(kStepsToCopy * mesh.primitives.size())) return std::nullopt;
        std::pair<const char*, std::size_t> last_vertices;
        for (const Primitive& primitive : mesh.primitives) {
          // VRM 0.x exporters give every primitive of a mesh the same vertices.
          const std::pair vertices(primitive.positions.first, primitive.positions.count);
          if (std::exchange(last_vertices, vertices) == vertices && vertices.first != nullptr) continue;
          if (!add_primitive(instance, primitive, mesh.rest_weights(instance))) return std::nullopt;
        }
      }
    }
    return range_.low <= range_.high ? std::optional(range_) : std::nullopt;
  }

 private:
  struct PosedSkin {
    std::vector<Affine> joints;
    bool is_of_parts = false;
    bool is_placed = false;
    bool moves_alike = false;
  };

  [[nodiscard]] bool is_in_parts(NodeIndex node) const {
    return std::ranges::any_of(parts_,
                               [&](NodeIndex part) { return part == node || hierarchy_.is_ancestor(part, node); });
  }

  const PosedSkin& posed(std::size_t index) {
    const auto [entry, is_new] = skins_.try_emplace(index);
    PosedSkin& posed = entry->second;
    if (!is_new) return posed;
    const Skin& skin = rig_.skins[index];
    posed.is_of_parts =
        skin.joints.empty() || std::ranges::any_of(skin.joints, [&](NodeIndex joint) { return is_in_parts(joint); });
    posed.is_placed =
        skin.is_sound && std::ranges::all_of(skin.joints, [&](NodeIndex joint) { return rig_.nodes[joint].placed; });
    if (!posed.is_of_parts || !posed.is_placed) return posed;
    posed.joints = joint_matrices(skin, pose_);
    const Affine& first = posed.joints.front();
    posed.moves_alike = std::ranges::all_of(posed.joints, [&](const Affine& joint) {
      return (joint.linear() - first.linear()).norm() <= kRounding * first.linear().norm() &&
             (joint.translation() - first.translation()).norm() <= kRounding * size_;
    });
    return posed;
  }

  /// Says whether the primitive could be measured, or else did not need to be.
  bool add_primitive(const MeshInstance& instance, const Primitive& primitive, std::span<const float> weights) {
    weights = weights.first(std::min(weights.size(), primitive.morph_offsets.size()));
    if (!is_skinned(instance, primitive)) {
      if (!is_in_parts(instance.node)) return !instance.skin || !posed(*instance.skin).is_of_parts;
      return rig_.nodes[instance.node].placed && add_rigid(primitive, weights, pose_.world[instance.node]);
    }
    const PosedSkin& skin = posed(*instance.skin);
    if (!skin.is_of_parts || !skin.is_placed) return !skin.is_of_parts;
    if (skin.moves_alike && takes_whole_skins_) return add_rigid(primitive, weights, skin.joints.front());
    return add_skinned(primitive, weights, rig_.skins[*instance.skin], skin.joints);
  }

  /// `copies` counts the lists of vertices that are read besides the morph targets.
  bool spend_on_copies(const Primitive& primitive, std::span<const float> weights, std::size_t copies) {
    copies += weights.size() - static_cast<std::size_t>(std::ranges::count(weights, 0.0F));
    return budget_.spend(weights.size() + kStepsToCopy * copies * primitive.positions.count);
  }

  bool add_rigid(const Primitive& primitive, std::span<const float> weights, const Affine& world) {
    const AccessorData& data = primitive.positions;
    const Eigen::Vector3d up = world.linear().row(1);
    const double lift = world.translation().y();
    const bool is_morphed = std::ranges::any_of(weights, [](float weight) { return weight != 0; });
    if (is_morphed || data.format.component != ComponentType::float32) {
      if (!spend_on_copies(primitive, weights, 1)) return false;
      for (const Eigen::Vector3d& position : morphed_positions(primitive, weights)) add_height(up.dot(position) + lift);
      return true;
    }
    if (!budget_.spend(weights.size() + data.count)) return false;
    AccessorReader reader(data);
    constexpr std::size_t kBlock = 4096;
    for (std::size_t first = 0; first < data.count; first += kBlock) {
      const std::size_t count = std::min(kBlock, data.count - first);
      const float* numbers = reader.read<float>(first, count);
      for (std::size_t i = 0; i < count; ++i)
        add_height(up.dot(Eigen::Vector3f(numbers + 3 * i).cast<double>()) + lift);
    }
    return true;
  }

  bool add_skinned(const Primitive& primitive, std::span<const float> weights, const Skin& skin,
                   std::span<const Affine> joints) {
    if (!spend_on_copies(primitive, weights, 1 + primitive.influence_sets.size())) return false;
    const Influences influences(primitive, skin);
    std::vector<Eigen::Vector3d> positions = morphed_positions(primitive, weights);
    skin_positions(influences, joints, positions);
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
      const Influence main = std::ranges::max(influences.of(vertex), {}, &Influence::weight);
      if (main.weight > 0 && (takes_whole_skins_ || is_in_parts(skin.joints[main.joint])))
        add_height(positions[vertex].y());
    }
    return true;
  }

  void add_height(double height) {
    if (std::isfinite(height)) range_ = {std::min(range_.low, height), std::max(range_.high, height)};
  }

  const Rig& rig_;
  const Hierarchy& hierarchy_;
  const Pose& pose_;
  std::vector<NodeIndex> parts_;  ///< Each part takes in the nodes below it.
  double size_;
  bool takes_whole_skins_;
  StepBudget& budget_;
  std::map<std::size_t, PosedSkin> skins_;
  HeightRange range_{std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
};

}  // namespace

std::optional<Bone> lowest_foot_bone(const Humanoid& humanoid, const Pose& pose) {
  const auto height_of = [&](Bone bone) { return pose.world[*humanoid.nodes[bone]].translation().y(); };
  std::optional<Bone> lowest;
  for (const Bone bone : {Bone::left_toes, Bone::right_toes, Bone::left_foot, Bone::right_foot}) {
    if (humanoid.has(bone) && (!lowest || height_of(bone) < height_of(*lowest))) lowest = bone;
  }
  return lowest;
}

std::optional<double> skeleton_height(const Humanoid& humanoid, const Pose& pose) {
  const auto foot = lowest_foot_bone(humanoid, pose);
  if (!foot || !humanoid.has(Bone::head)) return std::nullopt;
  const double height =
      (pose.world[*humanoid.nodes[Bone::head]].translation() - pose.world[*humanoid.nodes[*foot]].translation()).norm();
  return std::isfinite(height) ? std::optional(height) : std::nullopt;
}

BodyMeshes::BodyMeshes(const Rig& rig, const Hierarchy& hierarchy, const Pose& pose, const Humanoid& humanoid,
                       StepBudget& budget)
    : rig_(rig), hierarchy_(hierarchy), pose_(pose), humanoid_(humanoid), budget_(budget) {}

std::optional<HeightRange> BodyMeshes::whole() const {
  return HeightSurvey(rig_, hierarchy_, pose_, {humanoid_.nodes[Bone::hips].value()},
                      skeleton_height(humanoid_, pose_).value(), /*takes_whole_skins=*/true, budget_)
      .run();
}

std::optional<HeightRange> BodyMeshes::lower_legs() const {
  std::vector<NodeIndex> shins;
  for (const Bone bone : {Bone::left_lower_leg, Bone::right_lower_leg}) {
    if (humanoid_.has(bone)) shins.push_back(*humanoid_.nodes[bone]);
  }
  return HeightSurvey(rig_, hierarchy_, pose_, std::move(shins), skeleton_height(humanoid_, pose_).value(),
                      /*takes_whole_skins=*/false, budget_)
      .run();
}

}  // namespace rigcheck
