// bake_asset/ is the second half of a bake: it fits keys to each take of a plan, and writes them into a copy of the
// asset, so that an engine that knows no rig extension shows the same motion. Only what differs is written, so baking a
// baked asset again gives the same bytes.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "animate/keys/key_fit.hpp"
#include "animate/keys/morph_keys.hpp"
#include "base/notes.hpp"
#include "gltf/edit/asset_storage.hpp"

namespace rigcheck {

/// Says how the solved frames are written into the asset.
struct KeySettings {
  WorldError tolerance = kDefaultTolerance;
  BodyThickness body;
  bool markers = false;
  bool strip = false;
  bool apply = false;     ///< Applying needs a take of one frame, and implies `strip`.
  bool springs = false;   ///< The springs were asked for, so stripping removes them too.
  bool is_posed = false;  ///< The asset is posed if anything but its own clips and constraints moves it.
  /// This is set if the user chose a single frame, and not if one frame is merely all that the asset has.
  bool frame_asked = false;
  std::size_t threads = 1;
  std::function<void(std::string)> on_step = [](const std::string& /*what*/) {};
};

struct BakedTake {
  TakeInfo take;
  FittedKeys driven;
  std::vector<MorphKeys> morphs = {};
  FittedKeys markers = {};  ///< The markers' error is measured from where the driven keys put them.
};

/// Holds a baked asset, and an account of what was done to it.
struct BakedAsset {
  BytePieces content;
  std::vector<BakedTake> takes;  ///< Only the takes that got keys are listed.
  std::size_t applied_nodes = 0;
  std::size_t markers = 0;
  std::size_t stripped_constraints = 0;
  std::size_t stripped_springs = 0;
  std::vector<Note> warnings;
};

/// Writes what `pipeline` makes of `takes` into a copy of `document`.
[[nodiscard]] BakedAsset bake_asset(const Document& document, const Pipeline& pipeline,
                                    std::span<const SharedTake> takes, const KeySettings& settings,
                                    const SaveOptions& save, const FileReader& files);

}  // namespace rigcheck
