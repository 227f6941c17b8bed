#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "animate/keys/morph_keys.hpp"
#include "ops/bake_asset/node_edits.hpp"

namespace rigcheck {

/// Makes a bake's changes to the clips of an asset. Keys that are already there are never written again, which is what
/// makes a second bake give the same bytes.
class ClipEdits {
 public:
  ClipEdits(const Document& document, AssetEditor& editor, NodeEdits& nodes)
      : document_(document), editor_(editor), nodes_(nodes) {}

  /// Adds `channels` to one of the asset's clips. If the clip already has a channel with the same target, that channel
  /// is pointed at the new keys.
  void add_channels(const Clip& clip, std::span<const Channel> channels);
  /// Makes a clip of `channels`, in the place of `earlier` if there is one.
  void generate_clip(const Clip* earlier, std::string_view name, const ClipOrigin& origin,
                     std::span<const Channel> channels, std::span<const MorphKeys> morphs);

  /// Removes the channels that key a setting of an object that has been stripped, and so would lead nowhere. None of
  /// `objects`, which are pointers, may lie inside another.
  void remove_channels_into(std::span<const std::string> objects);

  /// Stops declaring KHR_animation_pointer if its last channel is gone, so that engines without it load the file.
  void finish();

 private:
  void append_channel(std::size_t animation, const Channel& channel);

  [[nodiscard]] bool has_exactly(const Clip& clip, std::span<const Channel> channels,
                                 std::span<const MorphKeys> morphs) const;
  [[nodiscard]] bool has_float_keys(const Clip& clip, const Channel& channel) const;
  std::size_t add_sampler(std::size_t animation, const Channel& channel);
  std::size_t add_sampler(std::size_t animation, std::span<const float> times, std::span<const float> values,
                          std::size_t width, Interpolation interpolation);

  const Document& document_;
  AssetEditor& editor_;
  NodeEdits& nodes_;
  std::map<std::vector<float>, std::size_t> time_accessors_;
  bool has_lost_pointer_ = false;
};

}  // namespace rigcheck
