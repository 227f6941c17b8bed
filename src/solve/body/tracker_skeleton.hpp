#pragma once

#include "rig/recording.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// How the trackers sit on the body.
struct Calibration {
  BoneTurns turns;                         ///< Of the bones, as the wearer stood.
  std::vector<Eigen::Quaterniond> mounts;  ///< A tracker's rotation times this is its bone's turn.
  std::vector<Eigen::Vector3d> offsets;    ///< From each tracker's joint to the tracker, in the rest pose's model axes.
};

struct TrackedPose {
  BoneTurns turns;
  PerBone<Eigen::Vector3d> joints;  ///< As the trackers and the user's bone lengths give them. World space, metres.
  Eigen::Vector3d hips;             ///< Of the skeleton with its own bone lengths.
  double gap = 0;                   ///< The most metres between a joint of that skeleton and the solved one.
};

/// The graph of a humanoid's bones, rooted at the head, with trackers on it. Readings are as in `setup.trackers`.
class TrackerSkeleton {
 public:
  /// Both outlive it. The humanoid has a head and every bone that a tracker is on.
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
  /// Breadth first from the joints that are known; of two on one bone the earlier counts. `segments` lead from each
  /// bone's parent to it, at rest.
  [[nodiscard]] Joints spread(std::span<const Known> known, const BoneTurns& turns, const Joints& segments) const;

  const HumanoidRest& humanoid_;
  const TrackerSetup& setup_;
  std::vector<std::size_t> order_;              ///< Of the trackers: by bone, the head first, then by name.
  PerBone<std::vector<Bone>> neighbours_;       ///< In that order too.
  std::vector<std::pair<Bone, Bone>> outward_;  ///< Each bone but the head, after its neighbour toward the head.
  Joints own_segments_{Eigen::Vector3d::Zero()};
  Joints worn_segments_{Eigen::Vector3d::Zero()};  ///< With the user's lengths.
};

/// The readings at a time in seconds: blended between frames, but held up to a calibration.
[[nodiscard]] std::vector<TrackerReading> readings_at(const Recording& recording, double time);
[[nodiscard]] std::vector<TrackerReading> readings_of(const Recording& recording, std::size_t frame);
/// The last frame at or before the time, or else the first.
[[nodiscard]] std::size_t frame_at(const Recording& recording, double time);

}  // namespace rigcheck
