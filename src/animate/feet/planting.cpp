// A planted foot follows the leading foot at an offset, since the two bodies differ in stance and stride. The offset
// that turns alone would give is smoothed, not over time but over how far the foot moves. So it stays constant while
// the foot rests, and changes in the air, where no one sees it. No contact has to be detected, and so none can pop.
#include "animate/feet/planting.hpp"

#include <algorithm>
#include <cmath>

#include "solve/body/limb_reach.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;
using Track = std::vector<Vector3d>;

// Lengths are shares of the leg's length, and times are in seconds.
/// A leading foot below the first lift is on the floor, and above the second it is in the air.
constexpr double kFloorLift = 0.05;
constexpr double kAirLift = 0.15;
/// Above this lift, a foot is as high as turns alone put it.
constexpr double kFreeLift = 0.4;
/// A resting foot that creeps is held until it is this far from the leading one.
constexpr double kLeash = 0.08;
/// The offset is forgotten over this distance on the floor, or over this time in the air.
constexpr double kFloorMemory = 1;
constexpr double kAirMemory = 0.1;
/// However long a foot has rested, that counts for no more than this time once it moves.
constexpr double kLongestRest = 0.4;
/// A foot may miss its place by this much, to keep a knee or an ankle calm.
constexpr double kSlack = 0.006;
/// A planted knee is straighter than the motion's by at most this many radians.
constexpr double kMostStraightening = to_radians(5);
constexpr double kMostDrop = 0.6;
/// The hips start to drop twice this time before a leg needs it.
constexpr double kDropEase = 0.12;

Vector3d level(const Vector3d& vector) {
  return {vector.x(), 0, vector.z()};
}

Vector3d at_most(const Vector3d& vector, double length) {
  return vector.norm() > length ? Vector3d(length * vector.normalized()) : vector;
}

/// Takes a share of `amount` that is small while that is small, and later falls short of it by `slack`.
double eased_in(double amount, double slack) {
  return amount == 0 ? 0 : amount * std::abs(amount) / (std::abs(amount) + slack);
}

/// Says how firmly the floor has a say in the height of a foot, from 1 on the floor to 0 high above it.
double hold_of(const Footwork& footwork, std::size_t foot, std::size_t sample) {
  return 1 - smooth_step(kFloorLift, kFreeLift, footwork.lift(foot, sample));
}

/// Gives how far a leg that now spans `span` of its `length` may stretch. A knee snaps as it gets straight, so it has
/// to keep most of the bend that it has.
double allowed_stretch(double span, double length) {
  const double bend = 2 * std::acos(std::min(span / length, 1.0));
  return std::max(
      length * std::cos((bend - kMostStraightening * std::tanh(0.4 * bend / kMostStraightening)) / 2) - span, 0.0);
}

bool is_loop(const Footwork& footwork) {
  return footwork.size() > 2 && std::ranges::all_of(footwork.feet, [&](const auto& samples) {
           return (samples.front().leg - samples.back().leg).norm() < 0.02 * footwork.leg_length;
         });
}

/// Finds the shifts of one ankle.
class FootPlanner {
 public:
  FootPlanner(const Footwork& footwork, std::size_t foot)
      : footwork_(footwork), foot_(foot), samples_(footwork.feet.at(foot)) {}

  Track run() {
    follow();
    Track shifts = smoothed_offsets();
    for (std::size_t i = 0; i < shifts.size(); ++i) shifts[i] += rise(i) * Vector3d::UnitY() - offsets_[i];
    if (is_loop(footwork_)) close_seam(shifts);
    return shifts;
  }

 private:
  /// Traces where the ankle has to be for the point that the leading foot rests on to stay still.
  void follow() {
    const double leg = footwork_.leg_length;
    Vector3d creep = Vector3d::Zero();
    Vector3d roll = Vector3d::Zero();
    Vector3d slack = Vector3d::Zero();
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      const Footwork::Sample& before = samples_[i == 0 ? 0 : i - 1];
      const Footwork::Sample& now = samples_[i];
      const auto speed = [&](std::size_t point) {
        return std::max(footwork_.speed(foot_, point, i), footwork_.speed(foot_, point, i == 0 ? 0 : i - 1));
      };
      const auto moved = [&](const FootPoints Footwork::Sample::* points, std::size_t point) {
        return level((now.*points).at(point) - (before.*points).at(point));
      };
      const double on_toes = std::pow(speed(0), 4) / (std::pow(speed(0), 4) + std::pow(speed(1), 4) + 1e-10);
      const Vector3d ankle = moved(&Footwork::Sample::leading, 0);
      const Vector3d toes = moved(&Footwork::Sample::leading, 1);
      const Vector3d pivot = ankle + on_toes * (toes - ankle);
      const double moving = smooth_step(kRestingSpeed, 2 * kRestingSpeed, std::min(speed(0), speed(1)));
      const double in_air = smooth_step(kFloorLift, kAirLift, footwork_.lift(foot_, i));
      // A foot of another length swings its ankle another way round the toes.
      const Vector3d swing =
          on_toes * (toes - ankle - moved(&Footwork::Sample::own, 1) + moved(&Footwork::Sample::own, 0));
      const Vector3d taken_up = at_most(slack + swing, kSlack * leg) - slack;
      slack += taken_up;
      roll += swing - taken_up;
      progress_.push_back(moving * (pivot.norm() / (kFloorMemory * leg) + in_air * footwork_.step / kAirMemory));
      creep = at_most(std::exp(-progress_.back()) * creep + (1 - moving) * pivot, kLeash * leg);
      offsets_.emplace_back(level(now.own[0] - now.leading[0]) - roll + creep);
    }
  }

  /// Gives each offset's mean with those before and after it, which count less the further the foot has moved since.
  [[nodiscard]] Track smoothed_offsets() const {
    const std::size_t count = offsets_.size();
    std::vector<Eigen::Vector4d> sums(count, Eigen::Vector4d::Zero());
    for (const bool is_forward : {true, false}) {
      Eigen::Vector4d carried = Eigen::Vector4d::Zero();
      for (std::size_t n = 0; n < count; ++n) {
        const std::size_t i = is_forward ? n : count - 1 - n;
        const double progress = n == 0 ? 0 : progress_[is_forward ? i : i + 1];
        carried *= std::exp(-progress) / (1 + progress * carried.w() * footwork_.step / kLongestRest);
        if (is_forward) carried += offsets_[i].homogeneous();
        sums[i] += carried;
        if (!is_forward) carried += offsets_[i].homogeneous();
      }
    }
    Track means;
    means.reserve(count);
    for (const Eigen::Vector4d& sum : sums) means.emplace_back(sum.hnormalized());
    return means;
  }

  /// Gives how far the ankle has to rise for the lower end of the foot to be as high as the leading one.
  [[nodiscard]] double rise(std::size_t i) const {
    const auto& [own, leading, leg] = samples_[i];
    const double for_ankle = leading[0].y() - own[0].y();
    const double for_toes = leading[1].y() - own[1].y();
    const double heel_up = smooth_step(0, 0.02 * footwork_.leading_leg_length, leading[0].y() - leading[1].y());
    return (for_ankle + heel_up * eased_in(for_toes - for_ankle, kSlack * footwork_.leg_length)) *
           hold_of(footwork_, foot_, i);
  }

  /// Makes the shifts end as they start. The difference is made up while the foot moves, if it ever does.
  void close_seam(Track& shifts) const {
    const Vector3d gap = level(shifts.back() - shifts.front());
    std::vector<double> covered{0};
    for (std::size_t i = 1; i < shifts.size(); ++i)
      covered.push_back(covered.back() + progress_[i] + 1e-3 * footwork_.step);
    // A body that drifts away from a foot which never takes a step is in no loop.
    if (covered.back() < 0.1 && gap.norm() > 2 * kSlack * footwork_.leg_length) return;
    for (std::size_t i = 0; i < shifts.size(); ++i) shifts[i] += (0.5 - covered[i] / covered.back()) * gap;
  }

  const Footwork& footwork_;
  std::size_t foot_;
  const std::vector<Footwork::Sample>& samples_;
  Track offsets_;                 ///< Turns alone put the ankle this far from where it would hold the floor.
  std::vector<double> progress_;  ///< The offset is forgotten by this exponent from the sample before.
};

/// Gives how far the hips have to drop for a foot on the floor to be in reach.
double needed_drop(const Footwork& footwork, std::size_t foot, std::size_t sample, const Vector3d& shift) {
  const Vector3d& leg = footwork.feet.at(foot)[sample].leg;
  const double reach = leg.norm() + allowed_stretch(leg.norm(), footwork.leg_length);
  const Vector3d wanted = leg + shift;
  // A leg that lies along the floor gains nothing from lower hips.
  const double upright = smooth_step(0.2, 0.5, -leg.normalized().y());
  const double drop = -wanted.y() - std::sqrt(std::max(reach * reach - level(wanted).squaredNorm(), 0.0));
  return std::clamp(drop, 0.0, kMostDrop * footwork.leg_length) * upright * hold_of(footwork, foot, sample);
}

/// Gives a smooth curve that is nowhere below `needed`.
std::vector<double> eased_drops(const Footwork& footwork, const std::vector<double>& needed) {
  const auto reach = static_cast<std::ptrdiff_t>(std::clamp(std::round(kDropEase / footwork.step), 1.0, 32.0));
  const std::ptrdiff_t last = std::ssize(needed) - 1;
  const bool wraps = is_loop(footwork);
  const auto at = [&](const std::vector<double>& values, std::ptrdiff_t i) {
    return values[static_cast<std::size_t>(wraps ? (i % last + last) % last : std::clamp<std::ptrdiff_t>(i, 0, last))];
  };
  std::vector<double> peaks;
  std::vector<double> eased;
  for (std::ptrdiff_t i = 0; i <= last; ++i) {
    double& peak = peaks.emplace_back(0);
    for (std::ptrdiff_t k = -reach; k <= reach; ++k) peak = std::max(peak, at(needed, i + k));
  }
  const auto half_width = static_cast<double>(reach + 1);
  for (std::ptrdiff_t i = 0; i <= last; ++i) {
    double& mean = eased.emplace_back(0);
    for (std::ptrdiff_t k = -reach; k <= reach; ++k)
      mean +=
          at(peaks, i + k) * (1 + std::cos(std::numbers::pi * static_cast<double>(k) / half_width)) / (2 * half_width);
  }
  return eased;
}

/// The bend of a straight knee grows with the root of how much the leg shortens, so the first of that is eased in. A
/// leg that cannot reach slows down in the same way as it gets straight.
Vector3d calmed_goal(const LimbJoints& leg, const Vector3d& goal) {
  const double length = leg.length();
  const double now = (leg.end - leg.top).norm();
  const double spare = std::max(length - now, 0.0);
  double change = (goal - leg.top).norm() - now;
  if (change < 0) {
    change = eased_in(change, kSlack * length * (1 - smooth_step(0, 0.05 * length, spare)));
  } else if (const double allowed = allowed_stretch(now, length); change > allowed) {
    change = allowed + 0.3 * allowed * std::tanh((change - allowed) / (0.3 * allowed + 1e-12));
  }
  return leg.top + (now + change) * (goal - leg.top).normalized();
}

}  // namespace

FootPlanting::FootPlanting(const HumanoidRest& body, const Footwork& footwork)
    : body_(body), step_(footwork.step), shifts_{FootPlanner(footwork, 0).run(), FootPlanner(footwork, 1).run()} {
  std::vector<double> needed;
  needed.reserve(footwork.size());
  for (std::size_t i = 0; i < footwork.size(); ++i)
    needed.push_back(std::max(needed_drop(footwork, 0, i, shifts_[0][i]), needed_drop(footwork, 1, i, shifts_[1][i])));
  drops_ = eased_drops(footwork, needed);
  // A foot in the air goes down with the hips.
  for (std::size_t foot = 0; foot < shifts_.size(); ++foot) {
    for (std::size_t i = 0; i < drops_.size(); ++i)
      shifts_.at(foot)[i].y() -= drops_[i] * (1 - hold_of(footwork, foot, i));
  }
}

void FootPlanting::apply(double time, BodyPose& pose) const {
  const double place = std::clamp(time / step_, 0.0, static_cast<double>(drops_.size() - 1));
  const auto first = static_cast<std::size_t>(place);
  const std::size_t second = std::min(first + 1, drops_.size() - 1);
  const double fraction = place - static_cast<double>(first);
  const Vector3d drop = std::lerp(drops_[first], drops_[second], fraction) * body_.up();
  pose.hips -= drop;
  for (const Side side : kSides) {
    const Track& shifts = shifts_.at(static_cast<std::size_t>(side));
    const Bone thigh = on_side(Bone::left_upper_leg, side);
    const Bone shin = on_side(Bone::left_lower_leg, side);
    const LimbJoints leg{body_.joint(pose, thigh), body_.joint(pose, shin),
                         body_.joint(pose, on_side(Bone::left_foot, side))};
    const Vector3d goal = leg.end + drop + body_.axes() * (shifts[first] + fraction * (shifts[second] - shifts[first]));
    const auto [upper, lower] =
        reach_for(leg, pose.turns[thigh] * (body_.axes() * Vector3d::UnitX()), calmed_goal(leg, goal));
    pose.turns[thigh] = upper * pose.turns[thigh];
    pose.turns[shin] = lower * pose.turns[shin];
  }
}

void FootPlanting::add_keys(TakeTiming& timing) const {
  std::vector<double>& keys = timing.keys;
  const std::size_t own = keys.size();
  for (std::size_t i = 1; i + 1 < drops_.size(); ++i) {
    const double time = static_cast<double>(i) * step_;
    const auto known = std::span(keys).first(own);
    const auto next = std::ranges::lower_bound(known, time - step_ / 10);
    if (next != known.begin() && next != known.end() && *next > time + step_ / 10) keys.push_back(time);
  }
  std::ranges::inplace_merge(keys, keys.begin() + static_cast<std::ptrdiff_t>(own));
}

}  // namespace rigcheck
