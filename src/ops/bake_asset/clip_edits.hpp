#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "animate/keys/morph_keys.hpp"
#include "gltf/edit/asset_storage.hpp"
#include "ops/bake_asset/node_edits.hpp"

namespace rigcheck {

/// The changes that a bake makes to the clips of an asset. Keys that are already there are never written again, which
/// is what makes a second bake give the same bytes.
class ClipEdits {
 public:
  ClipEdits(const Document& document, AssetEditor& asset, NodeEdits& nodes)
      : document_(document), asset_(asset), json_(asset.json()), nodes_(nodes) {}

  /// Adds `channels` to one of the asset's clips. One of its own with the same target is pointed at the new keys.
  void add_channels(const Clip& clip, std::span<const Channel> channels);
  /// Makes a clip of `channels`, in the place of `earlier` if there is one.
  void generate_clip(const Clip* earlier, std::string_view name, const ClipOrigin& origin,
                     std::span<const Channel> channels, std::span<const MorphKeys> morphs);

  /// Removes the channels that key a setting of a constraint, which would lead nowhere once that is stripped.
  void remove_channels_into(std::span<const Constraint> constraints);

  /// Stops declaring KHR_animation_pointer if its last channel is gone, so that engines without it load the
  /// file.
  void finish();

 private:
  [[nodiscard]] Json& animation_at(std::size_t index) { return JsonEditor::element(json_.root(), "animations", index); }
  void append_channel(std::size_t animation, const Channel& channel);
  void append_channel(std::size_t animation, std::size_t sampler, NodeIndex node, std::string_view path);
  [[nodiscard]] bool holds(const Clip& clip, std::span<const Channel> channels,
                           std::span<const MorphKeys> morphs) const;
  [[nodiscard]] bool has_float_keys(const Clip& clip, const Channel& channel) const;
  /// Says whether the channel had a pointer.
  bool make_target_plain(Json& object, const Channel& channel);
  std::size_t add_sampler(std::size_t animation, const Channel& channel);
  std::size_t add_sampler(std::size_t animation, const std::vector<float>& times, std::span<const float> values,
                          std::size_t width, Interpolation interpolation);
  /// `members` are its type and its bounds.
  std::size_t add_accessor(std::span<const float> numbers, std::size_t width, std::string_view members);

  const Document& document_;
  AssetEditor& asset_;
  JsonEditor& json_;
  NodeEdits& nodes_;
  std::map<std::vector<float>, std::size_t> time_accessors_;
  bool has_lost_pointer_ = false;
};

}  // namespace rigcheck
