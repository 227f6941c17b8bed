#include "ops/bake_plan/humanoid_choice.hpp"

#include <fmt/format.h>

#include "analysis/skeleton_survey.hpp"
#include "analysis/skin/characters.hpp"
#include "base/text/text.hpp"
#include "import/humanoid/bone_map_file.hpp"
#include "rig/humanoid_faults.hpp"
#include "solve/reference/reference.hpp"

namespace rigcheck {
namespace {

Humanoid found_bones(const CheckedAsset& asset, Role role, Notes& notes) {
  const FoundHumanoid& found = asset.analysis->skeleton().found;
  const std::string file = asset.document().path.string();
  if (!found.humanoid.has(Bone::hips) || (role == Role::asset && !found.lack.empty())) {
    throw AssetError(
        ErrorCode::humanoid_not_found,
        fmt::format(fmt::runtime(found.is_animal ? "{} is no humanoid: {}" : "cannot tell the bones of {}: {}"), file,
                    found.lack),
        facts_of(asset, role));
  }
  std::vector<std::string> bones;
  for (const BoneInfo& info : all_bones()) {
    if (const auto node = found.humanoid.nodes[info.bone])
      bones.push_back(fmt::format("{}={}", info.name, node_name(asset.rig(), *node)));
  }
  notes.remarks.emplace_back(
      fmt::format("{} of {} were found by {}: ", counted(bones.size(), "bone"), file,
                  found.humanoid.origin == Humanoid::Origin::joint_names ? "name and shape" : "shape"),
      bones);
  if (!found.guesses.empty()) {
    notes.warnings.emplace_back(
        NoteCode::bones_guessed,
        fmt::format("no names bear out {} of {}, so that is a guess", listed(found.guesses), file),
        facts_of(asset, role));
  }
  if (!found.lack.empty()) {
    notes.warnings.emplace_back(
        NoteCode::bones_guessed,
        fmt::format("part of the asset will only follow the rest, since in {} {}", file, found.lack),
        facts_of(asset, role));
  }
  note_skipped_vertices(asset, notes);
  return found.humanoid;
}

void note_loose_bones(const CheckedAsset& asset, const Humanoid& humanoid, Notes& notes) {
  const HumanoidRest body(asset.rig(), humanoid);
  std::vector<std::string> loose;
  for (const HumanoidRest::Link& link : body.links()) {
    if (link.is_loose && link.bone != Bone::hips) loose.push_back(info_of(link.bone).name);
  }
  if (!loose.empty())
    notes.remarks.emplace_back("some bones do not hang on the bone before, and are moved to stay attached: ", loose);
}

/// Gives the way from a bone's joint to the middle of the skin that it holds, or zero if it holds none.
Eigen::Vector3d toward_skin(const Characters& characters, const HumanoidRest& body, Bone bone) {
  Eigen::AlignedBox3d box;
  for (const SkinnedMesh& mesh : characters.meshes) {
    for (const auto& [index, territory] : mesh.survey.territories) {
      const BoundJoint& joint = characters.skins[mesh.skin][index];
      if (body.bones().nodes[bone] == joint.node && territory.vertices > kFewVertices)
        box.extend(moved_box(body.pose().world[joint.node] * joint.inverse_bind, territory.box.cast<double>()));
    }
  }
  return box.isEmpty() ? Eigen::Vector3d::Zero() : Eigen::Vector3d(box.center() - body.position(bone));
}

/// A mirror puts the bones that are called left on the body's right, so that by its names it would face backward.
bool is_mirrored(const CheckedAsset& asset, const Humanoid& humanoid) {
  using enum Bone;
  const Characters& characters = asset.analysis->characters();
  const StandingPose standing =
      own_standing_pose(asset.rig(), humanoid, asset.analysis->skeleton().bind, characters.carries_weight);
  const HumanoidRest rest(asset.rig(), humanoid, standing.pose, {});
  const auto line = [&](Bone from, Bone to) {
    return rest.has(from) && rest.has(to) ? Eigen::Vector3d(rest.position(to) - rest.position(from))
                                          : Eigen::Vector3d::Zero();
  };
  const Eigen::Vector3d front = rest.axes() * Eigen::Vector3d::UnitZ();
  for (const auto& [left, right] :
       {std::pair{line(left_foot, left_toes), line(right_foot, right_toes)},
        {line(head, left_eye), line(head, right_eye)},
        {toward_skin(characters, rest, left_foot), toward_skin(characters, rest, right_foot)}}) {
    if (const double ahead = (left.normalized() + right.normalized()).dot(front); std::abs(ahead) > 0.6)
      return ahead < 0;
  }
  // Sides that were told from the shape are already those of the body as it is seen.
  return humanoid.origin != Humanoid::Origin::skeleton_shape &&
         rest.pose().world[rest.node(hips)].linear().determinant() < 0;
}

Humanoid with_sides_swapped(const Humanoid& humanoid) {
  Humanoid swapped;
  swapped.origin = humanoid.origin;
  for (const auto& [bone, node, pointer] : humanoid.entries) swapped.assign(opposite(bone), node, pointer);
  return swapped;
}

void require_usable(const Rig& rig, const Humanoid& humanoid, std::string_view file) {
  const auto refuse = [&](std::string_view reason) {
    throw AssetError(ErrorCode::humanoid_unusable,
                     fmt::format("the humanoid of {} cannot be posed: {}; validate gives details", file, reason));
  };
  for (const HumanoidFault& fault : find_humanoid_faults(rig, humanoid)) refuse(fault.message);
  if (!humanoid.has(Bone::hips)) refuse("no node is assigned to hips");
}

}  // namespace

Facts facts_of(const CheckedAsset& asset, Role role) {
  return {{"file", asset.document().path.string()}, {"role", role == Role::motion ? "motion" : "asset"}};
}

Humanoid choose_humanoid(const CheckedAsset& asset, Role role, const std::optional<Path>& map, const FileReader& files,
                         Notes& notes) {
  const Rig& rig = asset.rig();
  const std::string file = asset.document().path.string();
  if (rig.humanoid) {
    if (map)
      notes.warnings.emplace_back(NoteCode::bone_map_overruled,
                                  file + " declares its own bones, so the bone map was not used",
                                  facts_of(asset, role));
    require_usable(rig, *rig.humanoid, file);
    return *rig.humanoid;
  }
  Humanoid humanoid = map ? read_bone_map(files, *map, rig, role == Role::motion) : found_bones(asset, role, notes);
  if (is_mirrored(asset, humanoid)) {
    notes.warnings.emplace_back(
        fmt::format("{} is mirrored: the bones that it calls left are on its right, and are posed as that", file));
    humanoid = with_sides_swapped(humanoid);
  }
  if (role == Role::asset) note_loose_bones(asset, humanoid, notes);
  return humanoid;
}

void note_skipped_vertices(const CheckedAsset& asset, Notes& notes) {
  std::size_t skipped = 0;
  for (const SkinnedMesh& mesh : asset.analysis->characters().meshes) skipped += mesh.survey.unsound_vertices;
  if (skipped == 0) return;
  notes.remarks.emplace_back(fmt::format("skipped in {}: {} with weights that are not finite or make no sense",
                                         asset.document().path.string(), counted(skipped, "vertex", "vertices")));
}

void require_bones(const HumanoidRest& humanoid, std::span<const Bone> bones, std::string_view purpose) {
  std::vector<std::string> missing;
  for (const Bone bone : bones) {
    if (!humanoid.bones().has(bone)) missing.push_back(info_of(bone).name);
  }
  if (missing.empty()) return;
  throw AssetError(ErrorCode::bones_missing,
                   fmt::format("{} needs {}, to which the humanoid assigns no node", purpose, listed(missing)),
                   {{"purpose", std::string(purpose)}, {"bones", listed(missing)}});
}

void require_legs(const HumanoidRest& humanoid, std::string_view purpose) {
  using enum Bone;
  require_bones(humanoid,
                std::array{left_upper_leg, left_lower_leg, left_foot, right_upper_leg, right_lower_leg, right_foot},
                purpose);
}

}  // namespace rigcheck
