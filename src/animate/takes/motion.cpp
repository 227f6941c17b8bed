#include "animate/takes/motion.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "animate/takes/motion_face.hpp"
#include "animate/takes/motion_footing.hpp"
#include "base/text/text.hpp"
#include "solve/constraints/order.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

bool is_eye(Bone bone) {
  return bone == Bone::left_eye || bone == Bone::right_eye;
}

std::vector<NodeIndex> bone_nodes(const Character& character) {
  std::vector<NodeIndex> nodes;
  if (!character.reference) return nodes;
  for (const Humanoid::Entry& entry : character.body().bones().entries) {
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
    std::ranges::copy_if(clip.channels, std::back_inserter(body_channels_),
                         [&](const Channel& channel) { return std::ranges::binary_search(plan_.nodes, channel.node); });
    if (motion.reference) {
      const Footing footing =
          find_footing(motion.rig, *motion.reference, clip.duration, [this](double time) { return played_at(time); });
      retargeter_.emplace(motion.rig, *motion.reference, footing, *target.reference);
    }
    for (const BoneInfo& bone : all_bones()) {
      const bool is_moved = is_eye(bone.bone) ? turns_eyes() || motion_has(bone.bone) : retargeter_.has_value();
      if (is_moved && target.body().has(bone.bone)) bones_.push_back(bone.bone);
    }
  }

  void look_after_feet(FootCare care, Notes& notes) {
    if (auto planting = care_for_feet(care, target_.body(), leading_feet(), *this, notes))
      planting_.emplace(std::move(*planting));
  }

  [[nodiscard]] std::vector<NodeProperty> played() const override {
    if (retargeter_) return target_.body().posed_properties(bones_);
    std::vector<NodeProperty> targets;
    for (const Bone bone : bones_) targets.push_back({target_.body().node(bone), Property::rotation});
    return targets;
  }

  void play(double time, std::span<Transform> locals) const override {
    const HumanoidRest& body = target_.body();
    BodyPose pose = retargeter_ ? retargeter_->carried(played_at(time)) : BodyPose();
    if (planting_) planting_->apply(time, pose);
    if (turns_eyes()) {
      for (const Side side : kSides) {
        pose.turns[on_side(Bone::left_eye, side)] = pose.turns[Bone::head] * body.axes() *
                                                    eye_turn(target_.rig.avatar.eyes, side, face_.gaze(time)) *
                                                    body.axes().conjugate();
      }
    }
    if (retargeter_) {
      body.set_pose(pose, locals);
    } else {
      for (const Bone bone : bones_) body.set_turn(bone, pose.turns, locals);
    }
  }

  [[nodiscard]] TakeTiming timing() const override {
    TakeTiming timing = clip_take(clip_)->timing();
    if (planting_) planting_->add_keys(timing);
    return timing;
  }
  [[nodiscard]] SharedTake narrowed(const PropertySet& /*needed*/) const override { return shared_from_this(); }
  [[nodiscard]] std::vector<MorphTrack> morph_tracks() const override { return face_.morph_tracks(); }

  void note_losses(Notes& notes) const {
    std::vector<Note> lost = face_.left_out();
    note_lost_keys(lost);
    if (face_.has_gaze() && !target_.rig.avatar.eyes.uses_expressions && std::ranges::none_of(bones_, is_eye)) {
      lost.emplace_back("the gaze: the avatar has no eye bones");
    }
    for (const Note& what : lost) notes.remarks.emplace_back("left out: " + what.before, what.items, what.after);
  }

 private:
  [[nodiscard]] bool motion_has(Bone bone) const { return motion_.reference && motion_.body().has(bone); }
  [[nodiscard]] bool turns_eyes() const { return face_.has_gaze() && !target_.rig.avatar.eyes.uses_expressions; }

  [[nodiscard]] Pose played_at(double time) const {
    Pose pose = rest_;
    play_channels(body_channels_, time, pose.local);
    solve_constraints(motion_.rig, plan_, rest_, pose);
    return pose;
  }

  [[nodiscard]] std::optional<LeadingFeet> leading_feet() const {
    if (!retargeter_ || !has_legs(motion_.body()) || !has_legs(target_.body())) return std::nullopt;
    const bool with_toes = has_toes(motion_.body()) && has_toes(target_.body());
    const auto stance_at = [this, with_toes](double time) {
      const Pose played = played_at(time);
      const auto point = [&](Bone bone) { return retargeter_->lifted(bone, played); };
      const Bone tip = with_toes ? Bone::left_toes : Bone::left_foot;
      return Stance{
          retargeter_->carried(played),
          {{{point(Bone::left_foot), point(tip)}, {point(Bone::right_foot), point(on_side(tip, Side::right))}}}};
    };
    return LeadingFeet{retargeter_->scale() * motion_.body().leg_length(), with_toes, motion_.rig.is_capture,
                       stance_at};
  }

  [[nodiscard]] bool moves(const Channel& channel) const {
    const Transform& rest = rest_.local[channel.node];
    return std::ranges::any_of(channel.times, [&](float time) {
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
      const auto source = !motion_.reference || motion_has(bone) ? bone : motion_.body().bones().parent_of(bone);
      if (!source || !motion_has(*source)) continue;
      std::optional<NodeIndex> node = motion_.body().node(*source);
      while (node && nodes.insert(*node).second) node = motion_.rig.nodes[*node].parent;
    }
    return nodes;
  }

  void note_lost_keys(std::vector<Note>& lost) const {
    const std::set<NodeIndex> turning = nodes_that_reach();
    std::set<NodeIndex> carrying = nodes_that_reach({Bone::hips});
    // A foot on the root is keyed to stay on its leg, which the target's is anyway.
    for (const HumanoidRest::Link& link :
         motion_.reference ? motion_.body().links() : std::span<const HumanoidRest::Link>()) {
      if (link.is_loose) carrying.insert(link.node);
    }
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
  std::vector<Channel> body_channels_;
  std::optional<Retargeter> retargeter_;
  std::optional<FootPlanting> planting_;
  std::vector<Bone> bones_;  ///< The take plays these bones of the target.
};

}  // namespace

SharedTake motion_take(const Character& motion, const Clip& clip, const Character& target, TakeInfo info, FootCare feet,
                       Notes& notes) {
  auto take = std::make_shared<MotionTake>(motion, clip, target, std::move(info));
  take->note_losses(notes);
  take->look_after_feet(feet, notes);
  return take;
}

}  // namespace rigcheck
