#pragma once

#include "base/step_budget.hpp"
#include "ops/diff_rigs/version.hpp"

namespace rigcheck::diffing {

/// A number track is a channel that moves no node: it drives morph weights, or what an animation pointer leads to.
struct NumberTrack {
  std::optional<NodeIndex> node{};  ///< If this is set, the numbers are the morph weights of this node.
  std::size_t first_target = 0;     ///< The first number is then the weight of this target.
  std::string_view pointer = {};
  Interpolation interpolation = Interpolation::linear;
  SharedFloats times = {};
  SharedFloats values = {};
  std::size_t width = 0;  ///< Each key has this many numbers. It is 0 if the keys cannot be read.

  /// Gives one of the numbers as the X of a translation, so that it is played like any other channel.
  [[nodiscard]] Channel curve(std::size_t number) const;
  /// Gives the most by which one of the numbers differs between two keys.
  [[nodiscard]] double range() const;
};

[[nodiscard]] double number_at(const Channel& curve, double time);

/// Reads the number tracks of one version, up to the limit on played numbers.
class TrackReader {
 public:
  explicit TrackReader(const Version& version);

  [[nodiscard]] std::vector<NumberTrack> tracks_of(std::size_t animation);

 private:
  void read_keys(JsonRef sampler, NumberTrack& track);

  const Version& version_;
  StepBudget budget_;
};

}  // namespace rigcheck::diffing
