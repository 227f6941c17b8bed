#pragma once

#include "ops/repairs/clip/samplers.hpp"
#include "rules/clip/key_faults.hpp"

namespace rigcheck {

[[nodiscard]] const SamplerKeys& sampler_of(RepairInput& input, const Clip& clip, const Channel& channel);

/// Collects new values for channels, and measures what they change.
class ChannelEdits {
 public:
  explicit ChannelEdits(Workshop& workshop) : workshop_(workshop) {}

  /// Gives a copy of the channel's values to change. It gives null if they cannot be stored, or also serve a channel
  /// of another kind.
  std::vector<float>* values_of(const Clip& clip, const Channel& channel);
  [[nodiscard]] std::size_t tracks() const { return edits_.size(); }
  std::optional<Mending> store(std::string message);

 private:
  struct Edit {
    const Channel* channel;
    std::vector<float> values;
  };

  /// Plays the old values and the new ones, at each key and between the keys.
  void measure(const Clip& clip, const Channel& channel, const std::vector<float>& values);

  Workshop& workshop_;
  std::map<std::pair<const Clip*, const SamplerKeys*>, Edit> edits_;
  std::map<Property, std::pair<const Clip*, ChannelFault>> largest_;
};

using ClipRepair = std::function<std::optional<Mending>(Workshop&, const Clip&)>;

/// Offers an unsafe repair of the clip whose channel the finding is at.
[[nodiscard]] Offer plan_for_clip(const Fault& fault, const ClipRepair& repair);

}  // namespace rigcheck
