#include "solve/body/retarget.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

double height_of(const HumanoidRest& humanoid, const Vector3d& point) {
  return (humanoid.axes().conjugate() * point).y();
}

}  // namespace

bool stands_on_ground(const HumanoidRest& humanoid) {
  return height_of(humanoid, humanoid.position(Bone::hips)) > std::max(0.1 * humanoid.leg_length(), 1e-6);
}

Retargeter::Retargeter(const HumanoidRest& motion, const HumanoidRest& target, const Pose& first)
    : motion_(motion),
      facing_(target.axes() * motion.axes().conjugate()),
      from_t_pose_(motion.t_pose()),
      to_t_pose_(target.t_pose()),
      is_scaled_by_hips_(stands_on_ground(motion) && stands_on_ground(target)) {
  for (const BoneInfo& info : all_bones()) {
    if (!motion.bones().has(info.bone)) continue;
    from_t_pose_[info.bone] =
        (from_t_pose_[info.bone] * decompose(motion.pose().world[motion.node(info.bone)]).rotation).conjugate();
  }
  const Vector3d motion_hips = motion.position(Bone::hips);
  if (is_scaled_by_hips_) {
    scale_ = height_of(target, target.position(Bone::hips)) / height_of(motion, motion_hips);
    return;
  }
  if (motion.leg_length() > 1e-6 && target.leg_length() > 0) scale_ = target.leg_length() / motion.leg_length();
  // Some exporters zero the rest position of the hips, but key their real height; others key from zero too.
  const Vector3d first_hips = first.world[motion.node(Bone::hips)].translation();
  const bool keys_real_height = !stands_on_ground(motion) && height_of(motion, first_hips) > motion.leg_length() / 2;
  const Vector3d standing =
      keys_real_height ? motion.axes() * Vector3d(0, height_of(motion, first_hips), 0) : motion_hips;
  shift_ = target.position(Bone::hips) - scale_ * (facing_ * standing);
}

BoneTurns Retargeter::turns(const Pose& played) const {
  BoneTurns turns(Quaterniond::Identity());
  for (const BoneInfo& info : all_bones()) {
    if (const auto node = motion_.bones().nodes[info.bone]) {
      turns[info.bone] =
          facing_ * decompose(played.world[*node]).rotation * from_t_pose_[info.bone] * facing_.conjugate();
    } else if (info.parent) {
      turns[info.bone] = turns[*info.parent];
    }
  }
  for (const BoneInfo& info : all_bones()) turns[info.bone] *= to_t_pose_[info.bone];
  return turns;
}

Vector3d Retargeter::hips(const Pose& played) const {
  return scale_ * (facing_ * played.world[motion_.node(Bone::hips)].translation()) + shift_;
}

}  // namespace rigcheck
