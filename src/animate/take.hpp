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
  std::optional<std::size_t> animation;  ///< The asset's own clip that it plays.
  double duration = 0;                   ///< Seconds.
  std::optional<double> instant;         ///< Set if the take is this one frame.
  ClipOrigin origin = {};                ///< Set if it comes from another file.
};

/// Seconds, sorted, each once.
struct TakeTiming {
  std::vector<double> keys;   ///< From where motion starts to the duration. It is smooth between them.
  std::vector<double> steps;  ///< Those keys at which a value may change at once.
};

/// The morph weights of one node over time.
struct MorphTrack {
  NodeIndex node = 0;
  std::vector<double> key_times;  ///< Of its source, in seconds; sorted, and at least one.
  std::function<std::vector<float>(double time)> weights;
};

/// A source of local poses over time. Several threads may play it at once.
class Take {
 public:
  explicit Take(TakeInfo info) : info_(std::move(info)) {}
  virtual ~Take() = default;

  [[nodiscard]] const TakeInfo& info() const { return info_; }
  /// The properties that `play` sets.
  [[nodiscard]] virtual std::vector<NodeProperty> played() const = 0;
  /// `locals` is by node index.
  virtual void play(double time, std::span<Transform> locals) const = 0;
  [[nodiscard]] virtual TakeTiming timing() const = 0;
  /// The same take, playing and timed by no more than `needed` takes.
  [[nodiscard]] virtual std::shared_ptr<const Take> narrowed(const PropertySet& needed) const = 0;
  /// They are valid as long as the take is.
  [[nodiscard]] virtual std::vector<MorphTrack> morph_tracks() const { return {}; }

 private:
  TakeInfo info_;
};

using SharedTake = std::shared_ptr<const Take>;

/// One frame with no clip playing.
[[nodiscard]] SharedTake rest_take();
/// Plays nothing, for as long as `info` says.
[[nodiscard]] SharedTake still_take(TakeInfo info);

/// A whole clip, or its one frame at `instant`.
[[nodiscard]] SharedTake clip_take(const Clip& clip, std::optional<double> instant = std::nullopt);

/// `clip "Wave"`, `clip "Wave" at 0.5 s` or `the rest pose`.
[[nodiscard]] std::string take_label(const TakeInfo& take);

/// The evenly spaced frames of a take. The last is always its last instant.
class FrameTimes {
 public:
  /// Throws AssetError past the limit on frames.
  FrameTimes(const TakeInfo& take, double frames_per_second);

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Seconds.
  [[nodiscard]] double operator[](std::size_t frame) const {
    return frame + 1 == size_ ? last_ : static_cast<double>(frame) / rate_;
  }

 private:
  double rate_;
  double last_;
  std::size_t size_ = 1;
};

}  // namespace rigcheck
