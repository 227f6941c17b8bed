#include "solve/playback.hpp"

#include <algorithm>
#include <set>

#include "base/vectorised.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

/// Says where a time falls between two keys. On a key, `fraction` is 0.
struct KeySpan {
  std::size_t key = 0;
  double fraction = 0;
  double seconds = 0;
};

KeySpan find_span(const Channel& channel, double time) {
  const SharedFloats& times = channel.times;
  // Keys are floats, so a time such as 0.1 has to be rounded in the same way to count as being on its key.
  const auto next = std::ranges::upper_bound(times, static_cast<float>(std::clamp(time, -3e38, 3e38)));
  if (next == times.begin()) return {};
  const auto key = static_cast<std::size_t>(next - times.begin()) - 1;
  if (next == times.end() || channel.interpolation == Interpolation::step) return {key};
  const double seconds = static_cast<double>(*next) - times[key];
  return {key, std::max((time - times[key]) / seconds, 0.0), seconds};
}

template <int N>
Eigen::Matrix<double, N, 1> element(const Channel& channel, std::size_t index) {
  return Eigen::Map<const Eigen::Matrix<float, N, 1>>(channel.values.data() + N * index).template cast<double>();
}

/// Each key of a spline is an in-tangent, a value and an out-tangent.
template <int N>
Eigen::Matrix<double, N, 1> hermite(const Channel& channel, const KeySpan& span) {
  const std::size_t first = 3 * span.key;
  if (span.fraction == 0) return element<N>(channel, first + 1);
  const double t = span.fraction;
  const double blend = t * t * (3 - 2 * t);
  return (1 - blend) * element<N>(channel, first + 1) + blend * element<N>(channel, first + 4) +
         span.seconds * t * (1 - t) * ((1 - t) * element<N>(channel, first + 2) - t * element<N>(channel, first + 3));
}

Eigen::Vector3d sample_vector(const Channel& channel, const KeySpan& span) {
  if (channel.interpolation == Interpolation::cubic_spline) return hermite<3>(channel, span);
  Eigen::Vector3d start = element<3>(channel, span.key);
  if (span.fraction == 0) return start;
  return start + span.fraction * (element<3>(channel, span.key + 1) - start);
}

Eigen::Quaterniond unit_rotation(const Eigen::Vector4d& xyzw) {
  const double squared = xyzw.squaredNorm();
  // A stored key is within a float's rounding of length 1, where a short series is as exact as a square root.
  if (const double excess = squared - 1; std::abs(excess) < 1e-6)
    return Eigen::Quaterniond(Eigen::Vector4d(xyzw * (1 - excess * (0.5 - 0.375 * excess))));
  const double length = std::sqrt(squared);
  return length > 0 ? Eigen::Quaterniond(Eigen::Vector4d(xyzw * (1 / length))) : Eigen::Quaterniond::Identity();
}

Eigen::Quaterniond sample_rotation(const Channel& channel, const KeySpan& span) {
  if (channel.interpolation == Interpolation::cubic_spline) return unit_rotation(hermite<4>(channel, span));
  Eigen::Quaterniond start = unit_rotation(element<4>(channel, span.key));
  if (span.fraction == 0) return start;
  return slerp(start, unit_rotation(element<4>(channel, span.key + 1)), span.fraction);
}

void play_span(const Channel& channel, const KeySpan& span, Transform& local) {
  if (channel.property == Property::rotation) {
    local.rotation = sample_rotation(channel, span);
  } else {
    (channel.property == Property::translation ? local.translation : local.scale) = sample_vector(channel, span);
  }
}

}  // namespace

[[gnu::flatten]] void play_channel(const Channel& channel, double time, Transform& local) {
  play_span(channel, find_span(channel, time), local);
}

void play_channels(std::span<const Channel> channels, double time, std::span<Transform> locals) {
  run_vectorised([&] {
    // Exporters give the channels of a clip the same times, and one search then does for all.
    const Channel* searched = nullptr;
    KeySpan span;
    for (const Channel& channel : channels) {
      if (searched == nullptr || channel.times.identity() != searched->times.identity() ||
          channel.interpolation != searched->interpolation) {
        span = find_span(channel, time);
        searched = &channel;
      }
      play_span(channel, span, locals[channel.node]);
    }
  });
}

Pose clip_pose(const Rig& rig, const Clip& clip, double time) {
  Pose pose = rest_pose(rig);
  play_channels(clip.channels, time, pose.local);
  update_world(rig, pose);
  return pose;
}

std::size_t key_count(std::span<const Channel> channels) {
  std::size_t count = 0;
  for (const Channel& channel : channels) count += channel.times.size();
  return count;
}

std::vector<double> key_times(std::span<const Channel> channels, double duration) {
  std::vector<double> times{0, duration};
  std::set<SharedFloats::Identity> seen;
  for (const Channel& channel : channels) {
    if (!seen.insert(channel.times.identity()).second) continue;
    for (const float time : channel.times) {
      if (time > 0 && time < duration) times.push_back(time);
    }
  }
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

}  // namespace rigcheck
