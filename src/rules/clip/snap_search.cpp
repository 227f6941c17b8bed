#include "rules/clip/snap_search.hpp"

#include <algorithm>
#include <cmath>

#include "solve/constraints/constraints.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

/// A flip is a turn of kJump or more, and kGain times the motion of the inputs, while they move by kBarely or less.
constexpr double kJump = to_radians(5);
/// The part of an aim's spin that falls within the last span searched may be as small as this.
constexpr double kPartOfSpin = to_radians(2);
constexpr double kGain = 100;
constexpr double kBarely = to_radians(0.05);
/// An aim spins kGain times as fast as its source moves when that is within this many radians of straight behind.
constexpr double kSpinMargin = 2 / kGain;
/// Keys this close in seconds, between which an input moves this far, are a cut and not a motion.
constexpr double kCutSeconds = 0.002;
constexpr double kCutAngle = to_radians(10);
/// This is the cosine of half of 30 degrees. Once a joint turns further, what hangs from it leaves the straight path.
constexpr double kStraightTurn = 0.9659;
/// An aim counts as having no distance at these fractions of its distance at the keys on either side, and at rest.
constexpr double kOfKeyDistance = 1e-3;
constexpr double kOfRestDistance = 1e-5;
/// A span is split off centre, so that no probe lands on the one instant of a symmetric motion that has no answer.
constexpr double kSplit = 0.4871;
constexpr int kDeepest = 40;
/// A spline can leave its keys and come back, so it is cut in eight whatever its ends show.
constexpr int kSplineDepth = 3;

/// Gives the vector from an aim's destination to its source. A scale that both are under is taken out, since shrinking
/// a prop to hide it does not bring them together.
std::optional<Vector3d> aim_offset(const Rig& rig, const Constraint& constraint, const Pose& pose) {
  const AimPoints points = aim_points(rig, constraint, pose);
  Vector3d offset = points.source - points.destination;
  if (constraint.source_space == Space::local || constraint.destination_space == Space::local) return offset;
  return offset_in(parent_world(rig, pose, constraint.destination), offset);
}

/// A reading is the state of one constraint at one instant.
struct Reading {
  std::optional<ConstraintInput> input;
  std::optional<Vector3d> offset;
  Quaterniond result;
};

struct Sample {
  double time = 0;
  std::vector<Reading> readings;
  std::vector<Quaterniond> joints;  ///< These are the keyed rotations, if the part has a hierarchy to swing.
};

struct Watch {
  std::size_t index = 0;
  bool may_flip = false;
  double rest_distance = 0;
  double least_distance = 0;  ///< Between the current two keys, an aim this short counts as having no distance.
  std::optional<Snap> snap = std::nullopt;

  [[nodiscard]] bool lost_distance() const { return snap && snap->cause == Snap::Cause::no_distance; }
};

double input_motion(const ConstraintInput& from, const ConstraintInput& to) {
  double motion = 0;
  if (from.turn.coeffs() != to.turn.coeffs()) motion += from.turn.angularDistance(to.turn);
  if (from.direction != to.direction) motion += angle_between(from.direction, to.direction);
  if (from.parent.coeffs() != to.parent.coeffs()) motion += from.parent.angularDistance(to.parent);
  return motion;
}

class Searcher {
 public:
  Searcher(const SnapSearch& search, Player& player)
      : search_(search), player_(player), probes_left_(search.most_probes) {
    for (const std::size_t index : search.constraints) {
      const Constraint& constraint = search.rig.constraints[index];
      const auto offset = constraint.is_aim() ? aim_offset(search.rig, constraint, search.rest) : std::nullopt;
      watches_.push_back({index, can_flip(constraint), offset ? offset->norm() : 0});
    }
    for (const Channel& channel : search.part.channels) {
      has_steps_ = has_steps_ || channel.interpolation == Interpolation::step;
      if (channel.interpolation == Interpolation::cubic_spline) least_depth_ = kSplineDepth;
    }
  }

  Snaps run() {
    Sample from;
    Sample to;
    take(search_.times.front(), from);
    enter_keys(from, from);
    for (const double time : search_.times.subspan(1)) {
      take(time, to);
      enter_keys(from, to);
      if (!is_cut(from, to)) search_keys(from, to);
      std::swap(from, to);
    }
    Snaps snaps;
    for (const Watch& watch : watches_) {
      if (watch.snap) snaps.found.push_back(*watch.snap);
      snaps.is_cut_short |= has_run_out_ && !watch.snap;
    }
    return snaps;
  }

 private:
  void take(double time, Sample& sample) {
    const Pose& pose = player_.solve(time).pose;
    sample.time = time;
    sample.readings.resize(watches_.size());
    for (std::size_t i = 0; i < watches_.size(); ++i) {
      const Constraint& constraint = search_.rig.constraints[watches_[i].index];
      const bool wants_input = watches_[i].may_flip && !watches_[i].snap;
      sample.readings[i] = {wants_input ? constraint_input(search_.rig, constraint, search_.rest, pose) : std::nullopt,
                            constraint.is_aim() ? aim_offset(search_.rig, constraint, pose) : std::nullopt,
                            pose.local[constraint.destination].rotation};
    }
    sample.joints.clear();
    if (!search_.part.uses_model_space) return;
    for (const Channel& channel : search_.part.channels) {
      if (channel.property == Property::rotation) sample.joints.push_back(pose.local[channel.node].rotation);
    }
  }

  void enter_keys(const Sample& from, const Sample& to) {
    for (std::size_t i = 0; i < watches_.size(); ++i) {
      const auto distance = [&](const Sample& key) { return key.readings[i].offset.value_or(Vector3d::Zero()).norm(); };
      const double at_rest = watches_[i].rest_distance;
      const double at_keys = std::min(std::max(distance(from), distance(to)), at_rest);
      watches_[i].least_distance = std::max(kOfKeyDistance * at_keys, kOfRestDistance * at_rest);
    }
    note_distances(to);
  }

  void note_distances(const Sample& sample) {
    for (std::size_t i = 0; i < watches_.size(); ++i) {
      Watch& watch = watches_[i];
      const auto& offset = sample.readings[i].offset;
      if (offset && offset->norm() <= watch.least_distance && !watch.lost_distance()) {
        watch.snap = Snap{watch.index, Snap::Cause::no_distance, sample.time};
      }
    }
  }

  [[nodiscard]] bool is_cut(const Sample& from, const Sample& to) const {
    if (to.time - from.time >= kCutSeconds) return false;
    for (std::size_t i = 0; i < watches_.size(); ++i) {
      const Reading& a = from.readings[i];
      const Reading& b = to.readings[i];
      if (a.input && b.input && input_motion(*a.input, *b.input) > kCutAngle) return true;
      if (a.offset && b.offset && angle_between(*a.offset, *b.offset) > kCutAngle) return true;
    }
    return false;
  }

  static bool may_lose_distance(const Watch& watch, const Reading& from, const Reading& to) {
    if (!from.offset || !to.offset || watch.lost_distance()) return false;
    return from.offset->norm() + to.offset->norm() < 2 * (*to.offset - *from.offset).norm();
  }

  /// Records a flip that the two readings show. Gives true if there may be one between them that needs a closer look.
  static bool may_hide_flip(Watch& watch, const Reading& from, const Reading& to, double time) {
    if (!from.input || !to.input || watch.snap) return false;
    const double motion = input_motion(*from.input, *to.input);
    // The motion is doubled, since its path need not be straight.
    if (motion > kBarely) return from.input->flip_margin + to.input->flip_margin < 2 * (motion + kSpinMargin);
    const double jump = from.result.angularDistance(to.result);
    if (jump >= std::max(from.offset ? kPartOfSpin : kJump, kGain * motion))
      watch.snap = Snap{watch.index, Snap::Cause::flip, time, jump};
    return false;
  }

  bool needs_probe(const Sample& from, const Sample& to) {
    bool needed = false;
    for (std::size_t i = 0; i < watches_.size(); ++i) {
      needed |= may_hide_flip(watches_[i], from.readings[i], to.readings[i], (from.time + to.time) / 2);
      needed |= may_lose_distance(watches_[i], from.readings[i], to.readings[i]);
    }
    for (std::size_t i = 0; i < from.joints.size() && !needed; ++i) {
      needed = std::abs(from.joints[i].dot(to.joints[i])) < kStraightTurn;
    }
    return needed;
  }

  /// A jump in an input never shrinks as the span does, so it runs to the deepest level and is not reported.
  void search_between(const Sample& from, const Sample& to, int depth) {
    const bool needed = needs_probe(from, to) || depth < least_depth_;
    if (!needed || depth == kDeepest) return;
    has_run_out_ = probes_left_ == 0;
    if (has_run_out_) return;
    --probes_left_;
    Sample middle;
    take(std::lerp(from.time, to.time, kSplit), middle);
    note_distances(middle);
    search_between(from, middle, depth + 1);
    search_between(middle, to, depth + 1);
  }

  /// A STEP key is passed in one move, which spares closing in on it.
  void search_keys(const Sample& from, const Sample& to) {
    const double held_until = std::nextafter(static_cast<float>(to.time), 0.0F);
    if (!has_steps_ || held_until <= from.time) {
      search_between(from, to, 0);
      return;
    }
    Sample before_step;
    take(held_until, before_step);
    search_between(from, before_step, 0);
    search_between(before_step, to, kDeepest);
  }

  const SnapSearch& search_;
  Player& player_;
  std::vector<Watch> watches_;
  std::size_t probes_left_;
  bool has_run_out_ = false;
  bool has_steps_ = false;
  int least_depth_ = 0;
};

}  // namespace

bool aim_has_no_distance(const Rig& rig, const Constraint& constraint, const Pose& pose) {
  constexpr double kFloatRounding = 5e-7;
  const AimPoints points = aim_points(rig, constraint, pose);
  if (!aim_offset(rig, constraint, pose) || !points.source.allFinite()) return false;
  // Positions far from the origin are sums of small stored offsets, so their own size says little about rounding.
  const double size =
      std::max(pose.local[constraint.source].translation.norm(), pose.local[constraint.destination].translation.norm());
  const double distance = (points.source - points.destination).norm();
  return !direction_between(points.destination, points.source) ||
         distance <= kFloatRounding * std::min(points.source.norm(), std::max(size, 2.0));
}

Snaps find_snaps(const SnapSearch& search, Player& player) {
  if (search.constraints.empty()) return {};
  return Searcher(search, player).run();
}

}  // namespace rigcheck
