#include "import/bvh/capture_space.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "import/bvh/joint_pose.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kSampledFrames = 128;
/// A link whose length changes by more than this share of its greatest is travel or a prop, and is no bone.
constexpr double kMostStretch = 0.2;
/// The longest way through a person's skeleton, from a toe to a finger, is about so many times the person's height.
constexpr double kReachPerHeight = 1.38;
constexpr double kAdultMetres = 1.7;
/// A skeleton that is smaller than this many units has no size to go by.
constexpr double kLeastHeight = 1e-6;

struct Unit {
  std::string_view name;
  double metres;
  double shortest;  ///< The unit is taken if it makes the person between so many metres tall and `tallest`.
  double tallest;
};

/// No two ranges overlap. The rare units have narrow ones, so that an arbitrary scale is seldom taken for them.
constexpr auto kUnits = std::to_array<Unit>({{"metres", 1, 0.9, 2.4},
                                             {"centimetres", 0.01, 1, 2.4},
                                             {"millimetres", 0.001, 0.9, 2.4},
                                             {"inches", 0.0254, 1.2, 2.2},
                                             {"decimetres", 0.1, 1.4, 2},
                                             {"feet", 0.3048, 1.4, 2}});

/// Along the height of a standing person, the bones have a standard deviation of this share of that height.
constexpr double kStandingSpread = 0.27;
/// A body is on the floor if its lowest joint is between these shares of its height, and its middle is over the third.
constexpr double kDeepestInFloor = -0.04;
constexpr double kHighestOnFloor = 0.09;
constexpr double kLowestMiddle = 0.03;
/// Standing along an axis counts as 1 for it. Touching a floor counts for less, since that can be chance.
constexpr double kFloor = 0.8;
/// Travel counts against an axis by at most this much, since people also climb.
constexpr double kMostTravel = 0.7;
/// Where the frames say little, these speak for Y, which most files use, and for the axis along which the offsets lie.
constexpr double kUsualAxis = 0.1;
constexpr double kAxisOfOffsets = 0.3;

using Places = std::vector<Eigen::Vector3d>;

std::vector<std::size_t> sampled_frames(const BvhFile& file) {
  std::vector<std::size_t> frames(std::min(file.frames, kSampledFrames));
  const double step = static_cast<double>(file.frames) / static_cast<double>(frames.size());
  for (std::size_t i = 0; i < frames.size(); ++i) frames[i] = static_cast<std::size_t>(static_cast<double>(i) * step);
  return frames;
}

/// Gives the length of the bone that ends at each joint, or 0 where there is none.
std::vector<double> bone_lengths(const BvhFile& file, std::span<const std::size_t> frames) {
  std::vector<double> lengths(file.joints.size());
  std::vector<std::size_t> children(file.joints.size());
  std::vector<double> samples;
  for (std::size_t i = 0; i < file.joints.size(); ++i) {
    const BvhJoint& joint = file.joints[i];
    if (!joint.parent) continue;
    samples.clear();
    for (const std::size_t frame : frames) samples.push_back(joint_translation(joint, file.row(frame)).norm());
    // A few odd frames, such as a first one of zeros, must not decide.
    std::ranges::sort(samples);
    const std::size_t odd = samples.size() / 10;
    if (samples[odd] >= (1 - kMostStretch) * samples[samples.size() - 1 - odd])
      lengths[i] = samples[samples.size() / 2];
    ++children[*joint.parent];
  }
  // A root with one child that has a position of its own only marks the origin, however far the body stands from it.
  for (std::size_t i = 0; i < file.joints.size(); ++i) {
    const BvhJoint& joint = file.joints[i];
    if (joint.parent && !file.joints[*joint.parent].parent && children[*joint.parent] == 1 &&
        std::ranges::count(joint.channels, BvhChannel::Kind::position, &BvhChannel::kind) > 0)
      lengths[i] = 0;
  }
  return lengths;
}

/// Gives the longest way along the bones, which no pose changes and which does not depend on where the root is.
double longest_reach(const BvhFile& file, std::span<const double> lengths) {
  std::vector<double> below(file.joints.size());
  double reach = 0;
  for (std::size_t i = file.joints.size(); i-- > 0;) {
    const auto parent = file.joints[i].parent;
    if (!parent) continue;
    const double branch = below[i] + lengths[i];
    reach = std::max(reach, below[*parent] + branch);
    below[*parent] = std::max(below[*parent], branch);
  }
  return reach;
}

Places places_in_frame(const BvhFile& file, std::size_t frame) {
  Places places;
  std::vector<Eigen::Quaterniond> turns;
  for (const BvhJoint& joint : file.joints) {
    Eigen::Vector3d place = joint_translation(joint, file.row(frame));
    Eigen::Quaterniond turn = joint_rotation(joint, file.row(frame));
    if (joint.parent) {
      place = places[*joint.parent] + turns[*joint.parent] * place;
      turn = turns[*joint.parent] * turn;
    }
    places.push_back(place);
    turns.push_back(turn);
  }
  return places;
}

Places places_of_offsets(const BvhFile& file) {
  Places places;
  for (const BvhJoint& joint : file.joints) {
    Eigen::Vector3d place(joint.offset.data());
    if (joint.parent) place += places[*joint.parent];
    places.push_back(place);
  }
  return places;
}

/// Says where the bones of one pose lie along each axis, in shares of the person's height.
struct Extent {
  Eigen::Array3d lowest = Eigen::Array3d::Constant(std::numeric_limits<double>::infinity());
  Eigen::Array3d first = Eigen::Array3d::Zero();  ///< The first bone of the file starts here.
  Eigen::Array3d middle = Eigen::Array3d::Zero();
  Eigen::Array3d spread = Eigen::Array3d::Zero();  ///< The spread is a standard deviation.
};

/// Each bone counts by its length, so that thirty finger joints do not outweigh the legs. Some bone has to have one.
Extent extent_of(const BvhFile& file, const Places& places, std::span<const double> lengths, double height) {
  Extent extent;
  Eigen::Array3d squares = Eigen::Array3d::Zero();
  double total = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (lengths[i] == 0) continue;
    const Eigen::Array3d start = places[file.joints[i].parent.value()] / height;
    const Eigen::Array3d end = places[i] / height;
    if (total == 0) extent.first = start;
    extent.lowest = extent.lowest.min(start).min(end);
    extent.middle += lengths[i] * (start + end) / 2;
    squares += lengths[i] * (start.square() + start * end + end.square()) / 3;
    total += lengths[i];
  }
  extent.middle /= total;
  extent.spread = (squares / total - extent.middle.square()).max(0).sqrt();
  return extent;
}

/// People mostly stand along the up axis, keep touching a floor that is at 0 on it, and do not travel along it.
double upward_evidence(std::span<const Extent> poses, Eigen::Index axis) {
  // A recorder that tracks no position leaves the body's first joint at 0, which is then no floor.
  const bool is_placed =
      std::ranges::any_of(poses, [&](const Extent& pose) { return std::abs(pose.first[axis]) > 1e-6; });
  double standing = 0;
  double on_floor = 0;
  std::vector<double> lowest;
  for (const Extent& pose : poses) {
    const bool is_on_floor =
        pose.lowest[axis] > kDeepestInFloor && pose.lowest[axis] < kHighestOnFloor && pose.middle[axis] > kLowestMiddle;
    standing += std::min(pose.spread[axis] / kStandingSpread, 1.0);
    if (is_on_floor && is_placed) on_floor += kFloor;
    lowest.push_back(pose.lowest[axis]);
  }
  std::ranges::sort(lowest);
  const std::size_t quarter = lowest.size() / 4;
  const double travel = std::min(lowest[lowest.size() - 1 - quarter] - lowest[quarter], kMostTravel);
  // A body that travels along the axis may pass 0 on its way.
  return (standing + on_floor * (1 - travel / kMostTravel)) / static_cast<double>(poses.size()) - travel;
}

CaptureSpace::Up find_up(const BvhFile& file, std::span<const std::size_t> frames, std::span<const double> lengths,
                         double height) {
  std::vector<Extent> poses;
  for (const std::size_t frame : frames)
    poses.push_back(extent_of(file, places_in_frame(file, frame), lengths, height));
  const Eigen::Array3d offsets = extent_of(file, places_of_offsets(file), lengths, height).spread;
  const double for_y = upward_evidence(poses, 1) + kUsualAxis + (offsets.z() > offsets.y() ? -1 : 1) * kAxisOfOffsets;
  return upward_evidence(poses, 2) > for_y ? CaptureSpace::Up::z : CaptureSpace::Up::y;
}

}  // namespace

CaptureSpace measure_space(const BvhFile& file) {
  const std::vector<std::size_t> frames = sampled_frames(file);
  const std::vector<double> lengths = bone_lengths(file, frames);
  const double height = longest_reach(file, lengths) / kReachPerHeight;
  if (height < kLeastHeight) return {};
  CaptureSpace space{find_up(file, frames, lengths, height), kAdultMetres / height, "", height};
  for (const Unit& unit : kUnits) {
    if (height * unit.metres < unit.shortest || height * unit.metres > unit.tallest) continue;
    space.metres_per_unit = unit.metres;
    space.unit = unit.name;
  }
  return space;
}

}  // namespace rigcheck
