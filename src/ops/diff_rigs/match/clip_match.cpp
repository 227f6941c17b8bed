#include "ops/diff_rigs/match/clip_match.hpp"

#include "ops/diff_rigs/clips/number_tracks.hpp"
#include "ops/diff_rigs/match/node_traits.hpp"

namespace rigcheck::diffing {
namespace {

/// Past this many pairs of clips, they are no longer all held against each other.
constexpr double kMostPairs = 1e6;
/// Two clips move alike if their traces differ by no more than this share.
constexpr double kAlike = 0.05;
/// If one of them has no name to speak against it, this share is enough.
constexpr double kRoughlyAlike = 0.5;

/// Each node counts with a factor of its own, so that a wave of the left hand differs from one of the right.
double factor_of(std::size_t number) {
  return 0.5 + static_cast<double>(mixed_bits(number + 1) >> 54U) / 1024;
}

std::vector<Trace> traces_of(const Comparison& both, bool is_before, const std::vector<std::size_t>& clips) {
  const Version& version = is_before ? both.before : both.after;
  std::vector<Trace> traces(version.rig.clips().size(), Trace::Zero());
  TrackReader reader(version);
  for (const std::size_t index : clips) {
    const Clip& clip = version.rig.clips()[index];
    for (const Channel& channel : clip.channels) {
      const auto partner = is_before ? both.nodes.after_of(channel.node) : both.nodes.before_of(channel.node);
      if (partner)
        traces[index] += factor_of(is_before ? channel.node : *partner) * trace_of(version, channel, clip.duration);
    }
    for (const NumberTrack& track : reader.tracks_of(index)) {
      for (std::size_t i = 0; i < track.width; ++i) {
        const Channel curve = track.curve(i);
        for (Eigen::Index sample = 0; sample < Trace::RowsAtCompileTime; ++sample)
          traces[index][sample] += number_at(curve, trace_time(clip.duration, sample));
      }
    }
  }
  return traces;
}

}  // namespace

Pairs match_clips(const Comparison& both) {
  const std::vector<Clip>& before = both.before.rig.clips();
  const std::vector<Clip>& after = both.after.rig.clips();
  Pairs pairs(before.size(), after.size());
  pairs.add_unique([&](std::size_t i) { return key_of_name(before[i].name); },
                   [&](std::size_t i) { return key_of_name(after[i].name); });
  if (pairs.free_before().empty() || pairs.free_after().empty()) return pairs;

  const std::vector<Trace> earlier = traces_of(both, true, pairs.free_before());
  const std::vector<Trace> later = traces_of(both, false, pairs.free_after());
  const auto exact = [](const Clip& clip, const Trace& trace) {
    return with(with(print_of_text(clip.name), print_of_number(clip.duration, 1e-4)),
                print_of_number(trace.sum(), 1e-6));
  };
  pairs.add_in_order([&](std::size_t i) { return exact(before[i], earlier[i]); },
                     [&](std::size_t i) { return exact(after[i], later[i]); });

  const std::vector<std::size_t> free_before = pairs.free_before();
  const std::vector<std::size_t> free_after = pairs.free_after();
  if (static_cast<double>(free_before.size()) * static_cast<double>(free_after.size()) <= kMostPairs) {
    std::vector<std::tuple<double, std::size_t, std::size_t>> offers;
    for (const std::size_t a : free_before) {
      for (const std::size_t b : free_after) {
        const double gap = (earlier[a] - later[b]).norm() / (earlier[a].norm() + 0.1) +
                           std::abs(before[a].duration - after[b].duration) / (before[a].duration + 1);
        const bool lacks_name = before[a].name.empty() || after[b].name.empty();
        if (gap <= (lacks_name ? kRoughlyAlike : kAlike) || (before[a].name == after[b].name && std::isfinite(gap)))
          offers.emplace_back(gap, a, b);
      }
    }
    std::ranges::sort(offers);
    for (const auto& [gap, a, b] : offers) pairs.add(a, b);
  }
  pairs.add_in_order([&](std::size_t i) { return print_of_text(before[i].name); },
                     [&](std::size_t i) { return print_of_text(after[i].name); });
  return pairs;
}

}  // namespace rigcheck::diffing
