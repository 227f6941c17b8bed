#pragma once

#include "rig/recording.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// A calibration says how the trackers sit on the body.
struct Calibration {
  BoneTurns turns;                         ///< The bones had these turns as the wearer stood.
  std::vector<Eigen::Quaterniond> mounts;  ///< A tracker's rotation times this is its bone's turn.
  /// Each offset leads from a tracker's joint to the tracker, in the model's axes at rest.
  std::vector<Eigen::Vector3d> offsets;
};

struct TrackedPose {
  BoneTurns turns;
  /// The trackers and the wearer's bone lengths put the joints here, in world space and in metres.
  PerBone<Eigen::Vector3d> joints;
  Eigen::Vector3d hips;  ///< The hips are here when the skeleton keeps its own bone lengths.
  double gap = 0;        ///< With its own bone lengths, the skeleton misses `joints` by at most this many metres.
};

/// Poses a humanoid from the trackers on it, taking its bones as a graph rooted at the head. Readings are in the order
/// of `setup.trackers`.
class TrackerSkeleton {
 public:
  /// `humanoid` and `setup` have to outlive the skeleton. The humanoid needs a head and every bone that a tracker is
  /// on.
  TrackerSkeleton(const HumanoidRest& humanoid, const TrackerSetup& setup);

  [[nodiscard]] Calibration calibrate(std::span<const TrackerReading> readings) const;
  [[nodiscard]] TrackedPose solve(const Calibration& calibration, std::span<const TrackerReading> readings) const;

 private:
  using Joints = PerBone<Eigen::Vector3d>;
  struct Known {
    Bone bone;
    Eigen::Vector3d joint;
  };

  [[nodiscard]] BoneTurns standing_turns(std::span<const TrackerReading> readings) const;
  /// Places every joint, breadth first from those that are known. If two are known for one bone, the earlier counts.
  /// `segments` lead from each bone's parent to the bone, at rest.
  [[nodiscard]] Joints spread(std::span<const Known> known, const BoneTurns& turns, const Joints& segments) const;

  const HumanoidRest& humanoid_;
  const TrackerSetup& setup_;
  std::vector<std::size_t> order_;         ///< The trackers are ordered by bone, with the head first, and then by name.
  PerBone<std::vector<Bone>> neighbours_;  ///< Each list is ordered by bone, with the head first.
  /// Each bone but the head is paired with its neighbour toward the head, and comes after that neighbour's own pair.
  std::vector<std::pair<Bone, Bone>> outward_;
  Joints own_segments_{Eigen::Vector3d::Zero()};
  Joints worn_segments_{Eigen::Vector3d::Zero()};  ///< These segments have the wearer's bone lengths.
};

/// Gives the readings at a time in seconds. They are blended between frames, but never toward a frame that calibrates.
[[nodiscard]] std::vector<TrackerReading> readings_at(const Recording& recording, double time);
[[nodiscard]] std::vector<TrackerReading> readings_of(const Recording& recording, std::size_t frame);
/// Gives the last frame at or before the time, or the first frame if there is none.
[[nodiscard]] std::size_t frame_at(const Recording& recording, double time);

}  // namespace rigcheck
