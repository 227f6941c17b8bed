// scene/ writes what the viewer draws of one asset: its surfaces, decoded and in one layout, and poses that have been
// solved. So the viewer needs no glTF loader, shows whatever this library can read, and numbers vertices as findings
// do. packaging/page/viewer/format.ts describes the result, which nothing else reads.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "base/notes.hpp"
#include "ops/asset_report.hpp"

namespace rigcheck {

struct BakeResult;

struct SceneOptions {
  std::size_t room = 0;          ///< The scene takes about this many bytes at most, and says what did not fit.
  bool has_mesh = true;          ///< Without this, the scene holds no vertex and no image.
  double frame_rate = 30;        ///< Takes get this many frames a second, if there is room.
  std::string_view remedy = {};  ///< This sentence tells how to see what did not fit.
};

struct PageScene {
  std::string json;
  std::string data;         ///< The JSON gives places in these bytes.
  bool lacks_room = false;  ///< With more room, the scene would show more.
};

/// Gives the asset at rest and in each of its clips, with the constraints that are sound. `shown` are the findings
/// whose instants and vertices it has to hold.
[[nodiscard]] PageScene asset_scene(const CheckedAsset& asset, const AssetReport& report,
                                    std::span<const Finding> shown, const SceneOptions& options);

struct BakePreview {
  const BakeResult& result;
  /// The front end puts each of the bake's notes in its own words.
  std::function<Note(const Note&)> worded = std::identity();
  bool finds_jumps = false;  ///< Keys are fitted to find the jumps, in each take for which the bake has not done so.
};

/// Gives what a bake has solved, with the chair if there is one. Throws AssetError if the stored pose overflows.
[[nodiscard]] PageScene bake_scene(const BakePreview& bake, std::span<const Finding> shown,
                                   const SceneOptions& options);

}  // namespace rigcheck
