#include "ops/bake_plan/reference_choice.hpp"

#include <fmt/format.h>

#include "analysis/skeleton_survey.hpp"
#include "analysis/skin/characters.hpp"
#include "findings/codes.hpp"
#include "ops/bake_plan/humanoid_choice.hpp"
#include "solve/playback.hpp"
#include "solve/reference/same_skeleton.hpp"

namespace rigcheck {
namespace {

using Source = StandingPose::Source;

Reference reference_of(const CheckedAsset& asset, const Humanoid& humanoid, Role role,
                       std::optional<StandingPose> standing) {
  const Rig& rig = asset.rig();
  if (humanoid.is_declared())
    return make_reference(rig, humanoid, {Source::declared, rest_pose(rig)}, {}, role == Role::motion);
  const std::vector<bool>& carries_weight = asset.analysis->characters().carries_weight;
  if (!standing) standing = own_standing_pose(rig, humanoid, asset.analysis->skeleton().bind, carries_weight);
  return make_reference(rig, humanoid, std::move(*standing), carries_weight, role == Role::motion);
}

void warn_of_declared_rest(const CheckedAsset& asset, Notes& notes) {
  for (const Finding& finding : asset.findings.items()) {
    if (finding.code != Code::HUMANOID_FACING_WRONG && finding.code != Code::HUMANOID_NOT_T_POSE) continue;
    notes.warnings.emplace_back(
        fmt::format("the pose may be off, since in {} {}", asset.document().path.string(), finding.message));
  }
}

Character noted(const CheckedAsset& asset, Role role, Reference reference, Notes& notes) {
  const std::string file = asset.document().path.string();
  const Source source = reference.standing.source;
  const auto warn = [&](const std::string& cause) {
    notes.warnings.emplace_back(NoteCode::rest_is_a_pose, "the pose may be off, since " + cause, facts_of(asset, role));
  };
  warn_of_declared_rest(asset, notes);
  if (source == Source::bind)
    notes.remarks.emplace_back(
        fmt::format("the nodes of {} hold a pose, so the one that its skin was bound in is its reference", file));
  if (source == Source::avatar)
    notes.remarks.emplace_back(fmt::format("{} has the asset's own skeleton, so the two share a reference pose", file));
  if (source == Source::first_frame) {
    warn(fmt::format(
        "the joints of {} make no body until they are turned, and its first frame was straightened instead", file));
  } else if (!reference.doubt.empty()) {
    warn(fmt::format("{} does not stand straight {} ({}), and was straightened by guesswork", file,
                     source == Source::given ? "in the pose that was given" : "at rest", reference.doubt));
  } else if (reference.has_straightened_trunk) {
    notes.remarks.emplace_back(fmt::format("{} is modelled with a bent trunk, which was straightened", file));
  } else if (source == Source::rest && role == Role::motion && !asset.rig().is_capture) {
    notes.remarks.emplace_back(fmt::format("{} has no bind pose, so its rest pose is taken as its reference", file));
  }
  if (!reference.ground.origin && !asset.rig().is_capture)
    notes.remarks.emplace_back(
        fmt::format("{} does not stand on its origin, so its floor was measured from its feet", file));
  return {asset.rig(), std::make_shared<const Reference>(std::move(reference))};
}

}  // namespace

Character stand_avatar(const CheckedAsset& asset, const Humanoid& humanoid, Notes& notes) {
  return noted(asset, Role::asset, reference_of(asset, humanoid, Role::asset, std::nullopt), notes);
}

Character stand_motion(const CheckedAsset& file, const Humanoid& humanoid, std::optional<Pose> given,
                       const Character& avatar, Notes& notes) {
  const auto from = [&](std::optional<StandingPose> standing) {
    return reference_of(file, humanoid, Role::motion, std::move(standing));
  };
  if (given) return noted(file, Role::motion, from(StandingPose{Source::given, std::move(*given)}), notes);
  Reference own = from(std::nullopt);
  if (!file.rig().is_capture && (own.standing.source == Source::rest || !own.doubt.empty())) {
    const SkeletonMatch match(file.rig(), humanoid, avatar.rig, avatar.reference->standing.pose);
    if (match.difference(/*needs_same_lengths=*/true).empty()) {
      Reference shared = from(avatar.reference->shared_as(match.borrowed_pose()));
      if (shared.body.up().isApprox(avatar.body().up())) own = std::move(shared);
    }
  }
  return noted(file, Role::motion, std::move(own), notes);
}

Pose pose_from_other_file(const CheckedAsset& motion, const Humanoid& humanoid, const CheckedAsset& other) {
  const Rig& rig = other.rig();
  Pose theirs = rest_pose(rig);
  if (rig.is_capture) {
    theirs = clip_pose(rig, rig.clips().front(), 0);
  } else if (const Humanoid& bones = other.analysis->humanoid(); bones.has(Bone::hips) && !bones.is_declared()) {
    theirs = own_standing_pose(rig, bones, other.analysis->skeleton().bind, other.analysis->characters().carries_weight)
                 .pose;
  }
  const SkeletonMatch match(motion.rig(), humanoid, rig, theirs);
  if (const std::string difference = match.difference(/*needs_same_lengths=*/false); !difference.empty()) {
    throw AssetError(ErrorCode::motion_rest_unfit,
                     fmt::format("{} cannot give the reference pose, since it is not the skeleton of {}: {}",
                                 other.document().path.string(), motion.document().path.string(), difference));
  }
  return match.borrowed_pose();
}

}  // namespace rigcheck
