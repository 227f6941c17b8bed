// These rules compare each key with its neighbours, to find splines that go the long way round and keys that pop.
#include "rules/clip/key_faults.hpp"

#include <algorithm>

#include "base/threads.hpp"
#include "rig/channel_keys.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// Keys that are closer than this many seconds make a deliberate jump, with no time to go any way round.
constexpr double kShortestTurn = 1e-3;
/// Keys half a turn apart have a dot product of 0, give or take this much rounding.
constexpr double kHalfTurnRounding = 0.01;

/// A pop is at least this large: a turn in radians, a share of the character's size, or a share of the scale.
constexpr double kLeastTurn = to_radians(30);
constexpr double kLeastShift = 0.08;
constexpr double kLeastStretch = 0.45;
/// The neighbours of a popped key, and the steps beyond them, differ by at most this share of the leap.
constexpr double kCalm = 0.5;
/// A leap takes at most this many seconds, which is one frame at 10 frames a second.
constexpr double kLongestLeap = 0.105;

void add_long_ways(const Channel& channel, std::vector<ChannelFault>& faults) {
  const SharedFloats& times = channel.times;
  for (std::size_t key = 1; key < times.size(); ++key) {
    const double cosine = key_value(channel, key - 1).normalized().dot(key_value(channel, key).normalized());
    if (cosine >= -kHalfTurnRounding || times[key] - times[key - 1] < kShortestTurn) continue;
    const double angle = 2 * std::acos(std::max(cosine, -1.0));
    faults.push_back({&channel, (times[key - 1] + times[key]) / 2.0, angle, angle});
  }
}

/// Gives how far the key leaps, if the motion on both sides of it is calm by comparison.
std::optional<double> leap_at(const Channel& channel, std::size_t key) {
  const SharedFloats& times = channel.times;
  if (times[key] - times[key - 1] > kLongestLeap || times[key + 1] - times[key] > kLongestLeap) return std::nullopt;
  const double leap =
      std::min(distance_between_keys(channel, key - 1, key), distance_between_keys(channel, key, key + 1));
  if (!(distance_between_keys(channel, key - 1, key + 1) < kCalm * leap)) return std::nullopt;
  // A wing that beats with every key goes away and back too, but it never stops.
  const auto is_calm = [&](std::size_t from) {
    const double frames = std::max((times[from + 1] - times[from]) / kLongestLeap, 1.0);
    return distance_between_keys(channel, from, from + 1) < kCalm * leap * frames;
  };
  return (key < 2 || is_calm(key - 2)) && (key + 2 >= times.size() || is_calm(key + 1)) ? std::optional(leap)
                                                                                        : std::nullopt;
}

/// Says without any costly maths whether the key could be a pop.
bool turns_back(const Channel& channel, std::size_t key) {
  const PropertyValue before = key_value(channel, key - 1);
  const PropertyValue value = key_value(channel, key);
  if (channel.property != Property::rotation) return (value - before).dot(key_value(channel, key + 1) - value) < 0;
  static const double kMostAgreement = std::pow(std::cos(kLeastTurn / 2), 2);
  return before.dot(value) * before.dot(value) < kMostAgreement * before.squaredNorm() * value.squaredNorm();
}

/// A flash or a blink is shown or hidden for one frame by a scale of next to nothing.
bool hides_or_shows(const Channel& channel, std::size_t key, const Transform& rest) {
  constexpr double kHidden = 0.2;
  if (channel.property != Property::scale) return false;
  const auto least_axis = [&](std::size_t at) { return key_value(channel, at).head<3>().cwiseAbs().minCoeff(); };
  const double least = std::min(least_axis(key - 1), least_axis(key));
  const double at_rest = rest.scale.cwiseAbs().minCoeff();
  // A part that is hidden at rest has no size there to go by.
  return least <= kHidden * (at_rest > least ? at_rest : std::min(std::max(least_axis(key - 1), least_axis(key)), 1.0));
}

void add_pops(const Analysis& analysis, const Clip& clip, const Channel& channel, std::vector<ChannelFault>& faults) {
  // A quaternion moves by at least the sine of half its turn, which one quick pass can rule out for all the keys.
  static const auto kLeastStep = static_cast<float>(0.99 * std::sin(kLeastTurn / 2));
  if (channel.property == Property::rotation && channel.interpolation != Interpolation::cubic_spline &&
      !has_step_over(channel.values, kLeastStep))
    return;
  for (std::size_t key = 1; key + 1 < channel.times.size(); ++key) {
    const auto leap = turns_back(channel, key) ? leap_at(channel, key) : std::nullopt;
    if (!leap || hides_or_shows(channel, key, analysis.rig().nodes[channel.node].rest)) continue;
    const ChannelFault fault =
        measured_fault(analysis, clip, channel, channel.times[key], *leap, {kLeastShift, kLeastTurn, kLeastStretch});
    if (fault.gravity >= 1) faults.push_back(fault);
  }
}

}  // namespace

std::vector<ChannelFault> find_long_ways(const Clip& clip) {
  std::vector<ChannelFault> faults;
  for (const Channel& channel : clip.channels) {
    if (channel.property == Property::rotation && channel.interpolation == Interpolation::cubic_spline)
      add_long_ways(channel, faults);
  }
  return faults;
}

std::vector<ChannelFault> find_pops(const Analysis& analysis, const Clip& clip) {
  std::vector<ChannelFault> faults;
  for (const Channel& channel : clip.channels) add_pops(analysis, clip, channel, faults);
  return faults;
}

FaultyTimes::FaultyTimes(const Analysis& analysis, const Clip& clip) {
  std::vector<std::pair<double, double>> spans;
  for (const std::vector<ChannelFault>& faults : {find_long_ways(clip), find_pops(analysis, clip)}) {
    for (const ChannelFault& fault : faults) {
      // A fault lasts from the key before its time to the key after.
      const SharedFloats& times = fault.channel->times;
      const auto [first, last] =
          std::ranges::equal_range(times, fault.time, {}, [](float time) { return double{time}; });
      spans.emplace_back(first == times.begin() ? *first : first[-1], last == times.end() ? times.back() : *last);
    }
  }
  std::ranges::sort(spans);
  for (const auto& span : spans) {
    if (spans_.empty() || span.first > spans_.back().second) spans_.push_back(span);
    spans_.back().second = std::max(spans_.back().second, span.second);
  }
}

bool FaultyTimes::contains(double time) const {
  const auto span = std::ranges::upper_bound(spans_, time, {}, [](const auto& each) { return each.second; });
  return span != spans_.end() && span->first < time;
}

void check_long_rotations(RuleContext& context) {
  if (!context.root["animations"]) return;
  for (const Clip& clip : context.rig().clips()) {
    report_worst(context, Code::CLIP_ROTATION_LONG_WAY, clip, find_long_ways(clip), [&](const ChannelFault& fault) {
      return fmt::format("{} spins {:.0f}° the long way round {}, though its keys are {:.0f}° apart",
                         node_label(context.rig(), fault.channel->node), to_degrees(fault.amount),
                         moment_text(clip, fault.time), 360 - to_degrees(fault.amount));
    });
  }
}

void check_pops(RuleContext& context) {
  if (!context.root["animations"]) return;
  const std::vector<Clip>& clips = context.rig().clips();
  std::vector<std::vector<ChannelFault>> pops(clips.size());
  run_each(clips.size(), context.analysis.threads,
           [&](std::size_t i) { pops[i] = find_pops(context.analysis, clips[i]); });
  for (const Clip& clip : clips) {
    report_worst(context, Code::CLIP_POPS, clip, std::move(pops[clip.animation]), [&](const ChannelFault& fault) {
      return fmt::format("{} leaps {} away and back for one key {}", node_label(context.rig(), fault.channel->node),
                         amount_text(fault), moment_text(clip, fault.time));
    });
  }
}

}  // namespace rigcheck
