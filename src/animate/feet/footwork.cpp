#include "animate/feet/footwork.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "base/median.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

/// Speed is measured over this many seconds to each side.
constexpr double kSpeedWindow = 0.04;
/// A leading point is on the floor if it is less than this share of the leg's length above it.
constexpr double kOnFloor = 0.03;

/// Follows the take's own keys if they are 24 to 120 to a second, so that the samples add no corners to its curves.
std::size_t count_steps(const TakeTiming& timing) {
  const double duration = timing.keys.back();
  std::vector<double> gaps;
  for (std::size_t i = 1; i < timing.keys.size(); ++i) gaps.push_back(timing.keys[i] - timing.keys[i - 1]);
  if (gaps.empty()) return 0;
  double steps = std::round(duration / median_of(gaps));
  if (std::abs(steps - static_cast<double>(gaps.size())) < 0.01 * steps) steps = static_cast<double>(gaps.size());
  const double rate = steps / duration;
  if (rate < 23) steps *= std::ceil(60 / rate);
  if (rate > 125) steps = std::round(steps / std::ceil(rate / 120));
  return static_cast<std::size_t>(std::isfinite(steps) ? std::clamp(steps, 1.0, double{limits::kFootSamples}) : 1);
}

/// A point that stays well above the floor, as the heel of someone on tiptoe does, is left there.
void settle_on_floor(Footwork& footwork) {
  constexpr std::size_t kLowOneIn = 6;
  for (std::vector<Footwork::Sample>& samples : footwork.feet) {
    for (std::size_t point = 0; point < 2; ++point) {
      std::vector<double> heights;
      heights.reserve(samples.size());
      for (const Footwork::Sample& sample : samples) heights.push_back(sample.leading.at(point).y());
      const double low = ranked(std::move(heights), samples.size() / kLowOneIn);
      if (!(std::abs(low) < 2 * kOnFloor * footwork.leading_leg_length)) continue;
      for (Footwork::Sample& sample : samples) sample.leading.at(point).y() -= low;
    }
  }
}

/// A foot that rolls holds the floor somewhere between its ankle and its toes. Gives how that place moves along the
/// floor.
Vector3d least_move(const FootPoints& before, const FootPoints& now) {
  const Vector3d level(1, 0, 1);
  const Vector3d ankle = (now[0] - before[0]).cwiseProduct(level);
  const Vector3d onward = (now[1] - before[1]).cwiseProduct(level) - ankle;
  return ankle + nearest_fraction(onward, -ankle) * onward;
}

}  // namespace

double Footwork::speed(std::size_t foot, std::size_t point, std::size_t sample) const {
  if (size() < 2) return 0;
  const auto reach = static_cast<std::size_t>(std::clamp(std::round(kSpeedWindow / step), 1.0, 16.0));
  const std::size_t first = sample - std::min(sample, reach);
  const std::size_t last = std::min(sample + reach, size() - 1);
  const auto at = [&](std::size_t index) { return feet.at(foot)[index].leading.at(point); };
  return (at(last) - at(first)).norm() / (static_cast<double>(last - first) * step * leading_leg_length);
}

double Footwork::lift(std::size_t foot, std::size_t sample) const {
  const FootPoints& points = feet.at(foot)[sample].leading;
  return std::min(points[0].y(), points[1].y()) / leading_leg_length;
}

bool has_legs(const HumanoidRest& body) {
  using enum Bone;
  if (!body.has(right_upper_leg) || !body.has(right_lower_leg) || !body.has(right_foot)) return false;
  const double right = (body.position(right_upper_leg) - body.position(right_lower_leg)).norm() +
                       (body.position(right_lower_leg) - body.position(right_foot)).norm();
  return body.leg_length() > 1e-6 && right > body.leg_length() / 2 && right < 2 * body.leg_length();
}

bool has_toes(const HumanoidRest& body) {
  return std::ranges::all_of(kSides, [&](Side side) {
    const Bone toes = on_side(Bone::left_toes, side);
    return body.has(toes) &&
           (body.position(toes) - body.position(on_side(Bone::left_foot, side))).norm() < 2 * body.leg_length();
  });
}

BothFeet feet_of(const HumanoidRest& body, const BodyPose& pose, bool with_toes) {
  const auto point = [&](Bone bone) -> Vector3d {
    return body.axes().conjugate() * body.joint(pose, bone) - body.position(bone).dot(body.up()) * Vector3d::UnitY();
  };
  const Bone tip = with_toes ? Bone::left_toes : Bone::left_foot;
  return {{{point(Bone::left_foot), point(tip)}, {point(Bone::right_foot), point(on_side(tip, Side::right))}}};
}

Footwork sample_footwork(const HumanoidRest& body, const TakeTiming& timing, const LeadingFeet& leading) {
  const std::size_t steps = count_steps(timing);
  Footwork footwork{
      steps == 0 ? 1 : timing.keys.back() / static_cast<double>(steps), body.leg_length(), leading.leg_length, {}};
  for (std::size_t i = 0; i <= steps; ++i) {
    const Stance stance = leading.stance_at(static_cast<double>(i) * footwork.step);
    const BothFeet own = feet_of(body, stance.body, leading.with_toes);
    for (const Side side : kSides) {
      const auto foot = static_cast<std::size_t>(side);
      const Vector3d leg = body.joint(stance.body, on_side(Bone::left_foot, side)) -
                           body.joint(stance.body, on_side(Bone::left_upper_leg, side));
      footwork.feet.at(foot).push_back({own.at(foot), stance.leading.at(foot), body.axes().conjugate() * leg});
    }
  }
  if (leading.is_captured) settle_on_floor(footwork);
  return footwork;
}

FootSlip measure_slip(const Footwork& footwork) {
  FootSlip slip;
  for (std::size_t foot = 0; foot < 2; ++foot) {
    const std::vector<Footwork::Sample>& samples = footwork.feet.at(foot);
    Vector3d slid = Vector3d::Zero();
    Vector3d led = Vector3d::Zero();
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const Footwork::Sample& before = samples[i == 0 ? 0 : i - 1];
      const Footwork::Sample& now = samples[i];
      const bool is_down = footwork.lift(foot, i) < kOnFloor;
      const double worst = slip.worst();
      const double height = std::min(now.own[0].y(), now.own[1].y()) - std::min(now.leading[0].y(), now.leading[1].y());
      if (is_down && std::abs(height) > std::abs(slip.height)) slip.height = height;
      if (is_down && std::min(footwork.speed(foot, 0, i), footwork.speed(foot, 1, i)) < kRestingSpeed) {
        slid += least_move(before.own, now.own);
        led += least_move(before.leading, now.leading);
      } else {
        slid = led = Vector3d::Zero();
      }
      // A slow shuffle that the motion itself makes is no slide.
      slip.slide = std::max(slip.slide, slid.norm() - led.norm());
      if (slip.worst() > worst) slip.time = static_cast<double>(i) * footwork.step;
    }
  }
  return slip;
}

}  // namespace rigcheck
