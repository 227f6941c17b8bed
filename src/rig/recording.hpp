#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include <Eigen/Geometry>

#include "rig/humanoid.hpp"

namespace rigcheck {

/// A tracker is worn on a bone. An input tracker is recorded, and an output tracker is simulated.
struct Tracker {
  std::string name;
  Bone bone = Bone::hips;
  /// The offset is from the bone's joint, in the model's axes at rest.
  Eigen::Vector3d offset = Eigen::Vector3d::Zero();
  std::optional<Eigen::Vector3d> forward;  ///< The wearer faces this way, in the tracker's own axes.
};

/// A reading is in world space, in metres. A tracker gives the same parts all through a recording.
struct TrackerReading {
  std::optional<Eigen::Vector3d> position;
  std::optional<Eigen::Quaterniond> rotation;
};

/// A setup describes the trackers and the person who wears them.
struct TrackerSetup {
  bool calibrates_arms_down = false;
  std::vector<Tracker> trackers;
  std::vector<Tracker> outputs;
  PerBone<std::optional<double>> bone_lengths;  ///< The wearer's bone lengths are in metres.
};

struct Recording {
  /// Each list has one value for each frame, or none if the tracker does not give that part. Floats halve the memory of
  /// a long take, and a deque grows without a copy.
  struct Track {
    std::deque<Eigen::Vector3f> positions;
    std::deque<Eigen::Vector4f> rotations;
  };

  TrackerSetup setup;
  std::vector<Track> tracks;              ///< The tracks are in the order of `setup.trackers`.
  std::vector<double> times;              ///< Times are in seconds. There is at least one, and they never decrease.
  std::vector<std::size_t> calibrations;  ///< These frames calibrate the trackers. They are sorted, and the first is 0.
};

}  // namespace rigcheck
