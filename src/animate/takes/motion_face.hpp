#pragma once

#include "animate/take.hpp"
#include "base/notes.hpp"
#include "solve/body/face.hpp"

namespace rigcheck {

/// The gaze and the expressions of a VRM animation's clip, on an avatar.
class MotionFace {
 public:
  /// Both rigs outlive it.
  MotionFace(const Rig& motion, const Clip& clip, const Avatar& avatar);

  [[nodiscard]] bool has_gaze() const { return gaze_.has_value(); }
  [[nodiscard]] Gaze gaze(double time) const;
  /// One for each node that a played expression is bound to.
  [[nodiscard]] std::vector<MorphTrack> morph_tracks() const;
  /// In words.
  [[nodiscard]] std::vector<Note> left_out() const;

 private:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view expression) const;
  [[nodiscard]] std::vector<float> weights(NodeIndex node, double time) const;

  const Avatar& avatar_;
  double duration_;
  std::optional<Channel> gaze_;
  std::vector<std::pair<std::size_t, Channel>> tracks_;  ///< By index in the avatar's expressions.
  std::vector<std::size_t> played_;                      ///< Those, and the ones that the gaze moves.
  std::vector<std::string> unknown_;
};

}  // namespace rigcheck
