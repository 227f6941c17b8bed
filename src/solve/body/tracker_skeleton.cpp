#include "solve/body/tracker_skeleton.hpp"

#include <algorithm>
#include <numeric>

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

int rank_of(Bone bone) {
  return bone == Bone::head ? -1 : static_cast<int>(bone);
}

}  // namespace

TrackerSkeleton::TrackerSkeleton(const HumanoidRest& humanoid, const TrackerSetup& setup)
    : humanoid_(humanoid), setup_(setup), order_(setup.trackers.size()) {
  std::iota(order_.begin(), order_.end(), std::size_t{0});
  std::ranges::sort(order_, {}, [&](std::size_t i) {
    return std::pair(rank_of(setup.trackers[i].bone), std::string_view(setup.trackers[i].name));
  });
  const Humanoid& bones = humanoid.bones();
  for (const BoneInfo& info : all_bones()) {
    const auto parent = bones.parent_of(info.bone);
    if (!bones.has(info.bone) || !parent) continue;
    neighbours_[info.bone].push_back(*parent);
    neighbours_[*parent].push_back(info.bone);
    const Vector3d segment = humanoid.position(info.bone) - humanoid.position(*parent);
    const auto length = end_of(bones, *parent) == info.bone ? setup.bone_lengths[*parent] : std::nullopt;
    own_segments_[info.bone] = segment;
    worn_segments_[info.bone] = length ? Vector3d(*length * segment.normalized()) : segment;
  }
  for (const BoneInfo& info : all_bones()) std::ranges::sort(neighbours_[info.bone], {}, rank_of);
  outward_.emplace_back(Bone::head, Bone::head);
  for (std::size_t i = 0; i < outward_.size(); ++i) {
    const auto [bone, inner] = outward_[i];
    for (const Bone next : neighbours_[bone]) {
      if (next != inner) outward_.emplace_back(next, bone);
    }
  }
  outward_.erase(outward_.begin());
}

TrackerSkeleton::Joints TrackerSkeleton::spread(std::span<const Known> known, const BoneTurns& turns,
                                                const Joints& segments) const {
  Joints joints(Vector3d::Zero());
  PerBone<bool> is_placed;
  std::vector<Bone> queue;
  queue.reserve(kBoneCount);
  const auto place = [&](Bone bone, const Vector3d& joint) {
    joints[bone] = joint;
    is_placed[bone] = true;
    queue.push_back(bone);
  };
  for (const auto& [bone, joint] : known) {
    if (!is_placed[bone]) place(bone, joint);
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const Bone bone = queue[i];
    for (const Bone next : neighbours_[bone]) {
      // A parent comes before its children in the bone list.
      if (!is_placed[next])
        place(next, joints[bone] + (next > bone ? turns[bone] * segments[next] : turns[next] * -segments[bone]));
    }
  }
  return joints;
}

BoneTurns TrackerSkeleton::standing_turns(std::span<const TrackerReading> readings) const {
  Quaterniond facing = Quaterniond::Identity();
  const auto forward_tracker =
      std::ranges::find_if(order_, [&](std::size_t i) { return setup_.trackers[i].forward && readings[i].rotation; });
  if (forward_tracker != order_.end()) {
    const auto heading = [](const Vector3d& direction) { return std::atan2(direction.x(), direction.z()); };
    facing =
        Eigen::AngleAxisd(heading(*readings[*forward_tracker].rotation * *setup_.trackers[*forward_tracker].forward) -
                              heading(humanoid_.axes() * Vector3d::UnitZ()),
                          Vector3d::UnitY());
  }
  BoneTurns turns(facing);
  for (const BoneInfo& info : all_bones()) {
    const bool is_lowered =
        setup_.calibrates_arms_down && (info.bone == Bone::left_upper_arm || info.bone == Bone::right_upper_arm);
    const auto elbow = is_lowered ? end_of(humanoid_.bones(), info.bone) : std::nullopt;
    if (info.parent)
      turns[info.bone] = elbow ? facing * shortest_arc(own_segments_[*elbow], -Vector3d::UnitY()) : turns[*info.parent];
  }
  return turns;
}

Calibration TrackerSkeleton::calibrate(std::span<const TrackerReading> readings) const {
  Calibration calibration{standing_turns(readings), {}, {}};
  Known anchor{Bone::head, humanoid_.position(Bone::head)};
  const auto first = std::ranges::find_if(order_, [&](std::size_t i) { return readings[i].position.has_value(); });
  if (first != order_.end()) {
    const Tracker& tracker = setup_.trackers[*first];
    anchor = {tracker.bone, *readings[*first].position - calibration.turns[tracker.bone] * tracker.offset};
  }
  const Joints joints = spread({&anchor, 1}, calibration.turns, worn_segments_);
  for (std::size_t i = 0; i < readings.size(); ++i) {
    const Bone bone = setup_.trackers[i].bone;
    calibration.mounts.push_back(readings[i].rotation.value_or(Quaterniond::Identity()).conjugate() *
                                 calibration.turns[bone]);
    calibration.offsets.push_back(calibration.turns[bone].conjugate() *
                                  (readings[i].position.value_or(joints[bone]) - joints[bone]));
  }
  return calibration;
}

TrackedPose TrackerSkeleton::solve(const Calibration& calibration, std::span<const TrackerReading> readings) const {
  TrackedPose pose{calibration.turns, {}, {}};
  PerBone<bool> is_tracked;
  for (const std::size_t i : order_) {
    const Bone bone = setup_.trackers[i].bone;
    if (!readings[i].rotation || is_tracked[bone]) continue;
    pose.turns[bone] = *readings[i].rotation * calibration.mounts[i];
    is_tracked[bone] = true;
  }
  for (const auto& [bone, inner] : outward_) {
    if (!is_tracked[bone])
      pose.turns[bone] = pose.turns[inner] * calibration.turns[inner].conjugate() * calibration.turns[bone];
  }
  std::vector<Known> known;
  for (const std::size_t i : order_) {
    const Bone bone = setup_.trackers[i].bone;
    if (readings[i].position)
      known.push_back({bone, *readings[i].position - pose.turns[bone] * calibration.offsets[i]});
  }
  if (known.empty()) known.push_back({Bone::head, humanoid_.position(Bone::head)});
  pose.joints = spread(known, pose.turns, worn_segments_);
  const Joints baked = spread(std::span(known).first(1), pose.turns, own_segments_);
  pose.hips = baked[Bone::hips];
  for (const BoneInfo& info : all_bones())
    pose.gap = std::max(pose.gap, (baked[info.bone] - pose.joints[info.bone]).norm());
  return pose;
}

std::size_t frame_at(const Recording& recording, double time) {
  // Keys are floats, so a time counts as that of a frame once it rounds to it.
  const auto rounded = [](double seconds) { return static_cast<float>(seconds); };
  const auto next = std::ranges::upper_bound(recording.times, rounded(time), {}, rounded);
  return static_cast<std::size_t>(std::max<std::ptrdiff_t>(next - recording.times.begin() - 1, 0));
}

std::vector<TrackerReading> readings_of(const Recording& recording, std::size_t frame) {
  std::vector<TrackerReading> readings(recording.tracks.size());
  for (std::size_t i = 0; i < readings.size(); ++i) {
    const Recording::Track& track = recording.tracks[i];
    if (!track.positions.empty()) readings[i].position = track.positions[frame].cast<double>();
    if (!track.rotations.empty())
      readings[i].rotation = Quaterniond(track.rotations[frame].cast<double>().normalized().eval());
  }
  return readings;
}

std::vector<TrackerReading> readings_at(const Recording& recording, double time) {
  const std::size_t frame = frame_at(recording, time);
  std::vector<TrackerReading> readings = readings_of(recording, frame);
  const std::vector<double>& times = recording.times;
  if (frame + 1 == times.size() || time <= times[frame] ||
      std::ranges::binary_search(recording.calibrations, frame + 1))
    return readings;
  const double fraction = std::min((time - times[frame]) / (times[frame + 1] - times[frame]), 1.0);
  const std::vector<TrackerReading> next = readings_of(recording, frame + 1);
  for (std::size_t i = 0; i < readings.size(); ++i) {
    auto& [position, rotation] = readings[i];
    if (position) *position += fraction * (*next[i].position - *position);
    if (rotation) rotation = rotation->slerp(fraction, *next[i].rotation);
  }
  return readings;
}

}  // namespace rigcheck
