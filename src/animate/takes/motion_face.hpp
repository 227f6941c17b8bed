#pragma once

#include "animate/take.hpp"
#include "base/notes.hpp"
#include "solve/body/face.hpp"

namespace rigcheck {

/// Plays the gaze and the expressions of a VRM animation's clip on an avatar.
class MotionFace {
 public:
  /// `motion` and `avatar` must outlive this object.
  MotionFace(const Rig& motion, const Clip& clip, const Avatar& avatar);

  [[nodiscard]] bool has_gaze() const { return gaze_.has_value(); }
  [[nodiscard]] Gaze gaze(double time) const;
  /// Gives a track for each node that a played expression is bound to.
  [[nodiscard]] std::vector<MorphTrack> morph_tracks() const;
  /// Describes what the clip does to the face that cannot be played on the avatar.
  [[nodiscard]] std::vector<Note> left_out() const;

 private:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view expression) const;
  [[nodiscard]] std::vector<float> weights(NodeIndex node, double time) const;

  const Avatar& avatar_;
  double duration_;
  std::optional<Channel> gaze_;
  /// Each track pairs an index into the avatar's expressions with the channel that moves that expression.
  std::vector<std::pair<std::size_t, Channel>> tracks_;
  std::vector<std::size_t> played_;  ///< The tracks or the gaze move these expressions of the avatar.
  std::vector<std::string> unknown_;
};

}  // namespace rigcheck
