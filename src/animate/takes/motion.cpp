#include "animate/takes/motion.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "animate/takes/motion_face.hpp"
#include "base/text/text.hpp"
#include "solve/body/retarget.hpp"
#include "solve/constraints/order.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

bool is_eye(Bone bone) {
  return bone == Bone::left_eye || bone == Bone::right_eye;
}

std::vector<NodeIndex> bone_nodes(const Character& character) {
  std::vector<NodeIndex> nodes;
  if (!character.humanoid) return nodes;
  for (const Humanoid::Entry& entry : character.humanoid->bones().entries) {
    if (entry.node) nodes.push_back(*entry.node);
  }
  return nodes;
}

class MotionTake final : public Take, public std::enable_shared_from_this<MotionTake> {
 public:
  MotionTake(const Character& motion, const Clip& clip, const Character& target, TakeInfo info)
      : Take(std::move(info)),
        motion_(motion),
        target_(target),
        clip_(clip),
        face_(motion.rig, clip, target.rig.avatar),
        rest_(rest_pose(motion.rig)),
        plan_(plan_constraints(motion.rig, bone_nodes(motion))) {
    if (motion.humanoid) retargeter_.emplace(*motion.humanoid, *target.humanoid, played_at(0));
    for (const BoneInfo& bone : all_bones()) {
      const bool is_moved = is_eye(bone.bone) ? turns_eyes() || motion_has(bone.bone) : retargeter_.has_value();
      if (is_moved && target.humanoid->bones().has(bone.bone)) bones_.push_back(bone.bone);
    }
  }

  [[nodiscard]] std::vector<NodeProperty> played() const override {
    std::vector<NodeProperty> targets = body_properties(*target_.humanoid, bones_);
    if (!retargeter_) targets.erase(targets.begin());
    return targets;
  }

  void play(double time, std::span<Transform> locals) const override {
    const HumanoidRest& body = *target_.humanoid;
    BoneTurns turns(Eigen::Quaterniond::Identity());
    if (retargeter_) {
      const Pose played = played_at(time);
      turns = retargeter_->turns(played);
      body.set_hips(retargeter_->hips(played), locals);
    }
    if (turns_eyes()) {
      for (const Side side : kSides) {
        turns[on_side(Bone::left_eye, side)] = turns[Bone::head] * body.axes() *
                                               eye_turn(target_.rig.avatar.eyes, side, face_.gaze(time)) *
                                               body.axes().conjugate();
      }
    }
    for (const Bone bone : bones_) body.set_turn(bone, turns, locals);
  }

  [[nodiscard]] TakeTiming timing() const override { return clip_take(clip_)->timing(); }
  [[nodiscard]] SharedTake narrowed(const PropertySet& /*needed*/) const override { return shared_from_this(); }
  [[nodiscard]] std::vector<MorphTrack> morph_tracks() const override { return face_.morph_tracks(); }

  void note_losses(Notes& notes) const {
    std::vector<Note> lost = face_.left_out();
    note_lost_keys(lost);
    if (face_.has_gaze() && !target_.rig.avatar.eyes.uses_expressions && std::ranges::none_of(bones_, is_eye)) {
      lost.emplace_back("the gaze: the avatar has no eye bones");
    }
    for (const Note& what : lost) notes.remarks.emplace_back("left out: " + what.before, what.items, what.after);
    if (retargeter_ && !retargeter_->is_scaled_by_hips()) {
      notes.warnings.push_back(
          fmt::format("the hips of the {} are not above the ground at rest, so the motion was fitted by leg length",
                      stands_on_ground(*motion_.humanoid) ? "asset" : "motion"));
    }
  }

 private:
  [[nodiscard]] bool motion_has(Bone bone) const { return motion_.humanoid && motion_.humanoid->bones().has(bone); }
  [[nodiscard]] bool turns_eyes() const { return face_.has_gaze() && !target_.rig.avatar.eyes.uses_expressions; }

  [[nodiscard]] Pose played_at(double time) const {
    Pose pose = rest_;
    play_clip(clip_, time, pose.local);
    solve_constraints(motion_.rig, plan_, rest_, pose);
    return pose;
  }

  [[nodiscard]] bool moves(const Channel& channel) const {
    const Transform& rest = rest_.local[channel.node];
    return std::ranges::any_of(*channel.times, [&](float time) {
      Transform local = rest;
      play_channel(channel, time, local);
      return (local.translation - rest.translation).norm() + (local.scale - rest.scale).norm() +
                 local.rotation.angularDistance(rest.rotation) >
             1e-3;
    });
  }

  /// Finds the nodes of the motion whose turn reaches a bone of the target: the bones that both rigs have, and all
  /// their ancestors.
  [[nodiscard]] std::set<NodeIndex> nodes_that_reach(std::initializer_list<Bone> only = {}) const {
    std::set<NodeIndex> nodes;
    for (const Bone bone : only.size() > 0 ? std::vector(only) : bones_) {
      const auto source = !motion_.humanoid || motion_has(bone) ? bone : motion_.humanoid->bones().parent_of(bone);
      if (!source || !motion_has(*source)) continue;
      std::optional<NodeIndex> node = motion_.humanoid->node(*source);
      while (node && nodes.insert(*node).second) node = motion_.rig.nodes[*node].parent;
    }
    return nodes;
  }

  void note_lost_keys(std::vector<Note>& lost) const {
    const std::set<NodeIndex> turning = nodes_that_reach();
    const std::set<NodeIndex> carrying = nodes_that_reach({Bone::hips});
    std::set<std::optional<NodeIndex>> of_face{motion_.rig.face.gaze};
    for (const auto& expression : motion_.rig.face.expressions) of_face.insert(expression.second);
    std::set<std::string> unmatched;
    std::set<std::string> stretched;
    for (const Channel& channel : clip_.channels) {
      const bool is_played =
          channel.property == Property::rotation ? turning.contains(channel.node) : carrying.contains(channel.node);
      if (is_played || of_face.contains(channel.node) || !moves(channel)) continue;
      (turning.contains(channel.node) ? stretched : unmatched).insert(node_label(motion_.rig, channel.node));
    }
    if (!unmatched.empty())
      lost.push_back({"keys on what the asset has no bone for: ", std::vector(unmatched.begin(), unmatched.end())});
    if (!stretched.empty())
      lost.push_back({"keys that move or scale a bone: ", std::vector(stretched.begin(), stretched.end())});
    if (clip_.other_channels > 0)
      lost.push_back({"the motion's own morph weights and other properties, in ", {clip_label(clip_)}});
  }

  Character motion_;
  Character target_;
  const Clip& clip_;
  MotionFace face_;
  Pose rest_;
  ConstraintPlan plan_;

  std::optional<Retargeter> retargeter_;
  std::vector<Bone> bones_;  ///< The take plays these bones of the target.
};

}  // namespace

std::vector<NodeProperty> body_properties(const HumanoidRest& humanoid, std::span<const Bone> bones) {
  std::vector<NodeProperty> targets{{humanoid.node(Bone::hips), Property::translation}};
  for (const Bone bone : bones) targets.push_back({humanoid.node(bone), Property::rotation});
  return targets;
}

SharedTake motion_take(const Character& motion, const Clip& clip, const Character& target, TakeInfo info,
                       Notes& notes) {
  auto take = std::make_shared<MotionTake>(motion, clip, target, std::move(info));
  take->note_losses(notes);
  return take;
}

}  // namespace rigcheck
