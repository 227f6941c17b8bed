#pragma once

#include <span>

#include "import/bvh/bvh_file.hpp"
#include "rig/transform.hpp"

namespace rigcheck {

/// Gives the joint's place in its parent in one frame. Each position channel replaces that part of the offset.
[[nodiscard]] inline Eigen::Vector3d joint_translation(const BvhJoint& joint, std::span<const float> row) {
  std::array<double, 3> place = joint.offset;
  for (const BvhChannel& channel : joint.channels) {
    if (channel.kind == BvhChannel::Kind::position) place.at(channel.axis) = row[channel.column];
  }
  return Eigen::Vector3d(place.data());
}

/// Gives the joint's turn in one frame. The rotations multiply in the order listed, so the last acts first.
[[nodiscard]] inline Eigen::Quaterniond joint_rotation(const BvhJoint& joint, std::span<const float> row) {
  Eigen::Quaterniond turn = Eigen::Quaterniond::Identity();
  for (const BvhChannel& channel : joint.channels) {
    if (channel.kind != BvhChannel::Kind::rotation) continue;
    const Eigen::Vector3d axis = Eigen::Vector3d::Unit(static_cast<Eigen::Index>(channel.axis));
    turn *= Eigen::Quaterniond(Eigen::AngleAxisd(to_radians(row[channel.column]), axis));
  }
  return turn;
}

}  // namespace rigcheck
