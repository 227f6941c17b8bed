// All work here is in the body's own axes, where +X is its left, +Y its up and +Z its front. Each bone starts with the
// turn of its parent, and then swings onto its line by the shortest way.
#include "solve/reference/alignment.hpp"

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

// Hands and thumbs differ this much between rigs that all count as T-posed, so smaller angles are left, in degrees.
constexpr double kWristLeeway = 8;
constexpr double kPalmLeeway = 18;
constexpr double kThumbLeeway = 35;
constexpr double kThumbCurlLeeway = 15;
/// A knee or an elbow has to be bent by this many degrees to show which way its hinge lies.
constexpr double kClearBend = 20;

class Aligner {
 public:
  Aligner(const Rig& rig, const HumanoidRest& body, const AlignmentOptions& options)
      : rig_(rig), body_(body), options_(options) {}

  BoneTurns run() {
    for (const BoneInfo& info : all_bones()) {
      if (info.parent) turns_[info.bone] = turns_[*info.parent];
      if (body_.has(info.bone)) align(info.bone);
    }
    for (const BoneInfo& info : all_bones())
      turns_[info.bone] = body_.axes() * turns_[info.bone] * body_.axes().conjugate();
    return turns_;
  }

 private:
  void align(Bone bone) {
    using enum Bone;
    const auto side = side_of(bone);
    const Bone left = on_left(bone);
    const Vector3d out = Vector3d::UnitX() * (side == Side::right ? -1 : 1);
    if (bone <= head && options_.straightens_trunk) align_trunk(bone);
    if (left == left_upper_leg || left == left_lower_leg) align_limb(bone, -Vector3d::UnitY(), -Vector3d::UnitZ());
    if (left == left_upper_arm || left == left_lower_arm) align_limb(bone, out, Vector3d::UnitZ());
    if (left == left_foot) align_foot(bone);
    if (left == left_hand) align_hand(*side, out);
    if (is_finger(bone)) align_finger(bone, out);
  }

  [[nodiscard]] Vector3d at(NodeIndex node) const {
    return body_.axes().conjugate() * body_.pose().world[node].translation();
  }
  [[nodiscard]] Vector3d at(Bone bone) const { return at(body_.node(bone)); }

  /// Gives the direction to the next bone of a limb or a finger, or else to the nodes that hang on this one.
  [[nodiscard]] std::optional<Vector3d> onward(Bone bone) const {
    const auto next = static_cast<Bone>(static_cast<std::size_t>(bone) + 1);
    if (static_cast<std::size_t>(next) < kBoneCount && info_of(next).parent == bone && body_.has(next))
      return body_.line(bone, next);
    Vector3d sum = Vector3d::Zero();
    for (NodeIndex node = 0; node < rig_.nodes.size(); ++node) {
      if (rig_.nodes[node].parent == body_.node(bone)) sum += at(node) - at(bone);
    }
    return sum.norm() > 1e-3 * body_.size() ? std::optional(sum.normalized()) : std::nullopt;
  }

  void swing(Bone bone, const std::optional<Vector3d>& direction, const Vector3d& wanted, double leeway = 0) {
    if (direction && angle_between(turns_[bone] * *direction, wanted) >= to_radians(leeway))
      turns_[bone] = shortest_arc(turns_[bone] * *direction, wanted) * turns_[bone];
  }

  /// Turns a bone about `axis` until `direction` points toward `wanted`, which is square to the axis.
  void twist(Bone bone, const Vector3d& axis, const std::optional<Vector3d>& direction, const Vector3d& wanted,
             double leeway = 0) {
    if (!direction) return;
    const Vector3d now = turns_[bone] * *direction;
    const double angle = std::atan2(now.cross(wanted).dot(axis), now.dot(wanted));
    if (now.cross(axis).norm() > 0.1 && std::abs(angle) >= to_radians(leeway))
      turns_[bone] = Eigen::AngleAxisd(angle, axis) * turns_[bone];
  }

  void align_trunk(Bone bone) {
    using enum Bone;
    const auto end = end_of(body_.bones(), bone);
    const bool is_last_of_back = bone < neck && (!end || *end >= neck);
    if (bone == hips && body_.line(right_upper_leg, left_upper_leg)) {
      swing(bone, body_.line(right_upper_leg, left_upper_leg), Vector3d::UnitX());
      const Vector3d crotch = (at(left_upper_leg) + at(right_upper_leg)) / 2;
      // A spine that starts between the hip joints does not show which way is up.
      std::optional<Bone> above = end;
      while (above && *above < head && (at(*above) - crotch).norm() < 0.04 * body_.size())
        above = end_of(body_.bones(), *above);
      if (above && *above <= head)
        twist(bone, Vector3d::UnitX(), direction_between(crotch, at(*above)), Vector3d::UnitY());
      return;
    }
    if (end && *end <= head && (at(*end) - at(bone)).norm() > 0.01 * body_.size())
      swing(bone, body_.line(bone, *end), Vector3d::UnitY());
    if (is_last_of_back) {
      const auto collar = body_.line(right_shoulder, left_shoulder);
      twist(bone, Vector3d::UnitY(), collar ? collar : body_.line(right_upper_arm, left_upper_arm), Vector3d::UnitX());
    }
    if (bone == head) swing(bone, body_.line(right_eye, left_eye), Vector3d::UnitX());
  }

  /// `fold` is the way that the lower bone goes when its joint bends.
  void align_limb(Bone bone, const Vector3d& wanted, const Vector3d& fold) {
    const auto own = onward(bone);
    swing(bone, own, wanted);
    const auto next = end_of(body_.bones(), bone);
    const Bone left = on_left(bone);
    if (!options_.is_frame || !own || !next || (left != Bone::left_upper_arm && left != Bone::left_upper_leg)) return;
    if (const auto lower = onward(*next); lower && angle_between(*own, *lower) > to_radians(kClearBend))
      twist(bone, wanted, lower, fold);
  }

  /// A modelled foot stands flat however its leg is spread, but the foot of a capture tilts with the leg.
  void align_foot(Bone foot) {
    const Vector3d shin = turns_[foot].conjugate() * Vector3d::UnitY();
    if (!options_.is_frame) {
      turns_[foot].setIdentity();
      if (rig_.is_capture) twist(foot, Vector3d::UnitZ(), shin, Vector3d::UnitY());
      return;
    }
    // In a frame, the lower foot is the likelier to stand flat, and shows how the other would.
    const Bone lower = body_.has(opposite(foot)) && at(opposite(foot)).y() < at(foot).y() ? opposite(foot) : foot;
    const auto leg = body_.line(lower, *info_of(lower).parent);
    if (!leg || leg->y() < 0.5) return;
    if (lower == foot) {
      turns_[foot].setIdentity();
      twist(foot, Vector3d::UnitY(), onward(foot), Vector3d::UnitZ());
    } else if (const auto flat = onward(lower)) {
      swing(foot, onward(foot), {0, flat->y(), std::hypot(flat->x(), flat->z())});
    }
  }

  void align_hand(Side side, const Vector3d& out) {
    const Bone hand = on_side(Bone::left_hand, side);
    std::vector<Bone> knuckles;
    Vector3d sum = Vector3d::Zero();
    for (std::size_t finger = 1; finger < 5; ++finger) {
      if (!body_.has(finger_bone(side, finger, 0))) continue;
      knuckles.push_back(finger_bone(side, finger, 0));
      sum += at(knuckles.back());
    }
    if (knuckles.empty()) return;
    const auto middle = body_.line(hand, finger_bone(side, 2, 0));
    const auto mean = direction_between(at(hand), sum / static_cast<double>(knuckles.size()));
    // The middle finger is in line with the forearm in some rigs, and the middle of the knuckles in others.
    const auto off = [&](const std::optional<Vector3d>& direction) {
      return direction ? angle_between(turns_[hand] * *direction, out) : 4.0;
    };
    if (std::min(off(middle), off(mean)) > to_radians(kWristLeeway)) swing(hand, middle ? middle : mean, out);
    twist(hand, out, body_.line(knuckles.back(), knuckles.front()), Vector3d::UnitZ(), kPalmLeeway);
  }

  void align_finger(Bone bone, const Vector3d& out) {
    const std::size_t place =
        static_cast<std::size_t>(bone) - static_cast<std::size_t>(finger_bone(*side_of(bone), 0, 0));
    const Bone parent = *info_of(bone).parent;
    const auto direction = onward(bone);
    if (!direction && place % 3 == 2) {
      // With no tip to go by, the last joint is taken to be as curled as the one before.
      turns_[bone] = turns_[parent] * turns_[*info_of(parent).parent].conjugate() * turns_[parent];
    } else if (place == 0) {
      swing(bone, direction, out + Vector3d::UnitZ(), kThumbLeeway);
    } else if (place < 3) {
      if (const auto before = body_.line(parent, bone))
        swing(bone, direction, turns_[parent] * *before, kThumbCurlLeeway);
    } else {
      swing(bone, direction, out);
    }
  }

  const Rig& rig_;
  const HumanoidRest& body_;
  AlignmentOptions options_;
  BoneTurns turns_{Quaterniond::Identity()};
};

}  // namespace

BoneTurns turns_to_t_pose(const Rig& rig, const HumanoidRest& body, const AlignmentOptions& options) {
  return Aligner(rig, body, options).run();
}

}  // namespace rigcheck
