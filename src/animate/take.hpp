#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "gltf/edit/clip_origin.hpp"
#include "rig/node_property.hpp"

namespace rigcheck {

struct TakeInfo {
  std::string name;
  std::optional<std::size_t> animation;  ///< The index is set if the take plays one of the asset's own clips.
  double duration = 0;                   ///< The duration is in seconds.
  std::optional<double> instant;         ///< If an instant is set, the take is only the frame at that time.
  ClipOrigin origin = {};                ///< The origin is set if the take comes from another file.
};

/// Both lists of times are in seconds, sorted and without repeats.
struct TakeTiming {
  std::vector<double> keys;   ///< Keys run from the start of motion to the duration. Motion is smooth between them.
  std::vector<double> steps;  ///< Steps are the keys at which a value may change at once.
};

/// Gives the morph weights of one node over time.
struct MorphTrack {
  NodeIndex node = 0;
  /// The source has keys at these times, in seconds. They are sorted, and there is at least one.
  std::vector<double> key_times;
  std::function<std::vector<float>(double time)> weights;
};

/// A take is a source of local poses over time, such as a clip. Several threads may play it at once.
class Take {
 public:
  explicit Take(TakeInfo info) : info_(std::move(info)) {}
  virtual ~Take() = default;

  [[nodiscard]] const TakeInfo& info() const { return info_; }
  /// Lists the properties that `play` sets.
  [[nodiscard]] virtual std::vector<NodeProperty> played() const = 0;
  /// Writes the values at `time`, in seconds, into `locals`, which is indexed by node.
  virtual void play(double time, std::span<Transform> locals) const = 0;
  [[nodiscard]] virtual TakeTiming timing() const = 0;
  /// Gives a take that may leave out whatever is not in `needed`, both from what it plays and from its timing.
  [[nodiscard]] virtual std::shared_ptr<const Take> narrowed(const PropertySet& needed) const = 0;
  /// The tracks are valid for as long as the take is.
  [[nodiscard]] virtual std::vector<MorphTrack> morph_tracks() const { return {}; }
  /// Gives what a simulation made of the take, as LINEAR rotations that are sorted by node and share their times. They
  /// are no part of `play` or `timing`: a stage plays them, and no stage after it changes the pose.
  [[nodiscard]] virtual std::span<const Channel> simulated() const { return {}; }

 private:
  TakeInfo info_;
};

using SharedTake = std::shared_ptr<const Take>;

/// Makes a take of one frame, in which no clip plays.
[[nodiscard]] SharedTake rest_take();
/// Makes a take that plays nothing, for as long as `info` says.
[[nodiscard]] SharedTake still_take(TakeInfo info);

/// Makes a take of a whole clip, or of its one frame at `instant`.
[[nodiscard]] SharedTake clip_take(const Clip& clip, std::optional<double> instant = std::nullopt);

/// Names a take for a message, as in `clip "Wave"`, `clip "Wave" at 0.5 s` or `the rest pose`.
[[nodiscard]] std::string take_label(const TakeInfo& take);

/// Says whether a name has "loop" or "cycle" as a word, or denies it as "no loop" does. Gives nothing if it is silent.
[[nodiscard]] std::optional<bool> loop_in_name(std::string_view name);

/// Gives the times of a take's evenly spaced frames. The last frame is always at the take's last instant.
class FrameTimes {
 public:
  /// Throws AssetError if the take would exceed the limit on frames.
  FrameTimes(const TakeInfo& take, double frames_per_second);

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Gives the time of a frame, in seconds.
  [[nodiscard]] double operator[](std::size_t frame) const {
    return frame + 1 == size_ ? last_ : static_cast<double>(frame) / rate_;
  }

 private:
  double rate_;
  double last_;
  std::size_t size_ = 1;
};

}  // namespace rigcheck
