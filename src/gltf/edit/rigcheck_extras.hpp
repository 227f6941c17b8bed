#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gltf/edit/clip_origin.hpp"
#include "json/json.hpp"

namespace rigcheck {

class AssetEditor;

/// Reads and writes `extras.rigcheck`, where a bake leaves what a later bake, a rule or an engine wants to know. Baked
/// assets are kept for years, so this is a released format: docs/bake-formats.md describes it.
///
/// People edit `extras`, so a value that is malformed or out of range reads as absent. Each write gives false, and
/// changes nothing, where `extras` is no object.
class RigcheckExtras {
 public:
  /// Says how far the baked keys may stray from the solved pose.
  struct Tolerance {
    std::optional<double> degrees;
    std::optional<double> metres;
  };
  /// Seats were resolved for a body of this thickness, in metres.
  struct Thickness {
    std::optional<double> upper_leg;
    std::optional<double> lower_leg;
    std::optional<double> spine;
    std::optional<double> foot;
  };
  /// The root of the asset records which frame its nodes' placements describe, and the settings of the bake.
  struct Bake {
    std::string take;
    std::optional<std::size_t> animation;
    double time = 0;  ///< The time is in seconds.
    bool is_posed = false;
    Tolerance tolerance;
    std::optional<Thickness> thickness;
    std::string virtual_transforms;  ///< The text is JSON, in the shape that the bake report uses.
  };
  /// A constrained node or a seat records where it ended up. Both members are JSON, in the shapes of the bake report.
  struct Placement {
    std::string world;
    std::string seat = {};  ///< The text is empty unless the node is a seat.
  };

  /// `root` is the JSON of the asset as it was read. Writes go to an editor's copy, and do not show here.
  explicit RigcheckExtras(JsonRef root) : root_(root) {}

  [[nodiscard]] bool is_baked() const;
  /// Says whether the placements describe a frame that something other than the asset's own clips had posed.
  [[nodiscard]] bool is_posed() const;
  [[nodiscard]] Tolerance tolerance() const;
  [[nodiscard]] Thickness thickness() const;
  [[nodiscard]] ClipOrigin clip_origin(std::size_t animation) const;
  /// Gives what a marker, which is a node that a bake added, stands for. The role is empty for any other node.
  [[nodiscard]] std::string_view marker_role(std::size_t node) const;
  /// Lists the markers that have been given no children since the bake, in order of their indices.
  [[nodiscard]] std::vector<std::size_t> childless_markers() const;

  static bool write_bake(AssetEditor& editor, const Bake& bake);
  static bool write_placement(AssetEditor& editor, std::size_t node, const Placement& placement);
  static bool write_marker_role(AssetEditor& editor, std::size_t node, std::string_view role);
  static bool write_clip_origin(AssetEditor& editor, std::size_t animation, const ClipOrigin& origin);

 private:
  JsonRef root_;
};

}  // namespace rigcheck
