#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include <Eigen/Geometry>

#include "rig/humanoid.hpp"

namespace rigcheck {

/// An input or an output tracker.
struct Tracker {
  std::string name;
  Bone bone = Bone::hips;
  Eigen::Vector3d offset = Eigen::Vector3d::Zero();  ///< From the bone's joint, in the rest pose's model axes.
  std::optional<Eigen::Vector3d> forward;            ///< In the tracker's own axes.
};

/// World space, metres. A tracker gives the same parts all through a recording.
struct TrackerReading {
  std::optional<Eigen::Vector3d> position;
  std::optional<Eigen::Quaterniond> rotation;
};

/// What is worn, and by whom.
struct TrackerSetup {
  bool calibrates_arms_down = false;
  std::vector<Tracker> trackers;
  std::vector<Tracker> outputs;
  PerBone<std::optional<double>> bone_lengths;  ///< Metres.
};

struct Recording {
  /// One value for each frame, or none if the tracker does not give that part. Floats halve the memory of a long take,
  /// and a deque grows without a copy.
  struct Track {
    std::deque<Eigen::Vector3f> positions;
    std::deque<Eigen::Vector4f> rotations;
  };

  TrackerSetup setup;
  std::vector<Track> tracks;              ///< As in `setup.trackers`.
  std::vector<double> times;              ///< Seconds; at least one, and never decreasing.
  std::vector<std::size_t> calibrations;  ///< Frames, sorted; the first is 0.
};

}  // namespace rigcheck
