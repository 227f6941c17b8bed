#pragma once

#include <map>

#include "ops/diff_rigs/clips/number_tracks.hpp"
#include "ops/diff_rigs/objects.hpp"

namespace rigcheck::diffing {

/// Compares the morph weights and the pointer channels of pairs of clips.
class TrackComparer {
 public:
  explicit TrackComparer(const Objects& objects);

  void compare(const Clip& before, const Clip& after, Changes& changes);
  /// Says whether the tracks of the earlier clip that was compared last change any number over time.
  [[nodiscard]] bool has_seen_motion() const { return has_seen_motion_; }

 private:
  using Tracks = std::vector<NumberTrack>;
  struct Outcome;

  void compare_morphs(const Tracks& earlier, const Tracks& later, Outcome& found);
  void compare_pointers(const Tracks& earlier, const Tracks& later, Outcome& found);

  const Objects& objects_;
  TrackReader before_;
  TrackReader after_;
  /// Each later node lists the earlier nodes whose meshes it shows.
  std::map<NodeIndex, std::vector<NodeIndex>> origins_;
  bool has_seen_motion_ = false;
};

}  // namespace rigcheck::diffing
