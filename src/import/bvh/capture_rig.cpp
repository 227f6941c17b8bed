#include "import/bvh/capture_rig.hpp"

#include <algorithm>
#include <numbers>

#include "import/bvh/joint_pose.hpp"

namespace rigcheck {
namespace {

/// A position that stays within this share of the person's height is constant, and the rest is the exporter's rounding.
constexpr double kRounding = 1e-4;

bool has_channel(const BvhJoint& joint, BvhChannel::Kind kind) {
  return std::ranges::count(joint.channels, kind, &BvhChannel::kind) > 0;
}

bool changes_position(const Capture& capture, const BvhJoint& joint) {
  if (!has_channel(joint, BvhChannel::Kind::position)) return false;
  const BvhFile& file = *capture.file;
  const Eigen::Vector3d first = joint_translation(joint, file.row(0));
  for (std::size_t frame = 1; frame < file.frames; ++frame) {
    if ((joint_translation(joint, file.row(frame)) - first).norm() > kRounding * capture.space.height) return true;
  }
  return false;
}

std::vector<float> translation_keys(const BvhFile& file, const BvhJoint& joint) {
  std::vector<float> keys;
  keys.reserve(3 * file.frames);
  for (std::size_t frame = 0; frame < file.frames; ++frame) {
    for (const double part : joint_translation(joint, file.row(frame))) keys.push_back(static_cast<float>(part));
  }
  return keys;
}

/// Neighbouring keys share a hemisphere, even where an angle wraps from 180° to -180°.
std::vector<float> rotation_keys(const BvhFile& file, const BvhJoint& joint) {
  std::vector<float> keys;
  keys.reserve(4 * file.frames);
  Eigen::Vector4d previous = Eigen::Vector4d::UnitW();
  for (std::size_t frame = 0; frame < file.frames; ++frame) {
    const Eigen::Vector4d turn = joint_rotation(joint, file.row(frame)).coeffs();
    previous = (turn.dot(previous) < 0 ? -1.0 : 1.0) * turn;
    for (const double part : previous) keys.push_back(static_cast<float>(part));
  }
  return keys;
}

Clip make_clip(const Capture& capture, const std::string& name) {
  const BvhFile& file = *capture.file;
  std::vector<float> seconds(file.frames);
  for (std::size_t frame = 0; frame < file.frames; ++frame)
    seconds[frame] = static_cast<float>(static_cast<double>(frame) * file.frame_time);
  const SharedFloats times(std::move(seconds));
  Clip clip;
  clip.name = name;
  clip.duration = times.back();
  for (NodeIndex node = 0; node < file.joints.size(); ++node) {
    const BvhJoint& joint = file.joints[node];
    const auto add = [&](Property property, std::vector<float> keys) {
      clip.channels.push_back(
          {clip.channels.size(), node, property, Interpolation::linear, times, SharedFloats(std::move(keys))});
    };
    if (changes_position(capture, joint)) add(Property::translation, translation_keys(file, joint));
    if (has_channel(joint, BvhChannel::Kind::rotation)) add(Property::rotation, rotation_keys(file, joint));
  }
  return clip;
}

Transform to_metres_with_y_up(const CaptureSpace& space) {
  Transform transform;
  transform.scale.setConstant(space.metres_per_unit);
  if (space.up == CaptureSpace::Up::z)
    transform.rotation = Eigen::AngleAxisd(-std::numbers::pi / 2, Eigen::Vector3d::UnitX());
  return transform;
}

}  // namespace

Rig load_capture_rig(const Capture& capture, std::string clip_name) {
  Rig rig;
  rig.is_capture = true;
  if (!capture.file) return rig;
  const BvhFile& file = *capture.file;
  for (const BvhJoint& joint : file.joints) {
    const Eigen::Vector3d place =
        changes_position(capture, joint) ? Eigen::Vector3d(joint.offset.data()) : joint_translation(joint, file.row(0));
    rig.nodes.push_back({joint.name, joint.parent.value_or(file.joints.size()), {place}});
  }
  rig.nodes.push_back({"(BVH space)", std::nullopt, to_metres_with_y_up(capture.space)});
  rig.parents_first = order_parents_first(rig.nodes);
  rig.clips = OnDemand<std::vector<Clip>>(
      [&capture, name = std::move(clip_name)] { return std::vector{make_clip(capture, name)}; });
  return rig;
}

}  // namespace rigcheck
