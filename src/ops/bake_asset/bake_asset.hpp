#pragma once

#include <span>
#include <string>
#include <vector>

#include "animate/keys/key_fit.hpp"
#include "animate/keys/morph_keys.hpp"
#include "base/notes.hpp"
#include "gltf/edit/asset_storage.hpp"

namespace rigcheck {

/// How the solved frames are to be written into the asset.
struct KeySettings {
  WorldError tolerance = kDefaultTolerance;
  BodyThickness body;
  bool markers = false;
  bool strip = false;
  bool apply = false;        ///< Needs a take of one frame, and implies `strip`.
  bool is_posed = false;     ///< Whether anything but the asset's own clips and constraints moves it.
  bool frame_asked = false;  ///< Whether the user chose a single frame, or it is only all that the asset has.
  std::function<void(std::string)> on_step = [](const std::string& /*what*/) {};
};

struct BakedTake {
  TakeInfo take;
  FittedKeys driven;
  std::vector<MorphKeys> morphs = {};
  FittedKeys markers = {};  ///< Their error is from where the driven keys put them.
};

/// A baked asset, and an account of what was done to it.
struct BakedAsset {
  BytePieces content;
  std::vector<BakedTake> takes;  ///< Those that got keys.
  std::size_t applied_nodes = 0;
  std::size_t markers = 0;
  std::size_t stripped_constraints = 0;
  std::vector<Note> warnings;
};

/// Writes what `pipeline` makes of `takes` into a copy of `document`.
[[nodiscard]] BakedAsset bake_asset(const Document& document, const Pipeline& pipeline,
                                    std::span<const SharedTake> takes, const KeySettings& settings,
                                    const SaveOptions& save, const FileReader& files);

}  // namespace rigcheck
