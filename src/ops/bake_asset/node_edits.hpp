#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "animate/stages/markers.hpp"
#include "gltf/edit/asset_editor.hpp"

namespace rigcheck {

/// The changes that a bake makes to the nodes of an asset.
class NodeEdits {
 public:
  /// `rig` is that of the asset before any edit.
  NodeEdits(AssetEditor& editor, const Rig& rig);

  /// A node that has a `matrix` gets the equal TRS, since glTF lets no channel drive the former.
  void make_animatable(NodeIndex node);
  /// Writes the parts that differ from what the node has, and says whether any did.
  bool set_transform(NodeIndex node, const Transform& transform);
  /// Adds the marker, or brings that of an earlier bake up to date. `node` describes it.
  void place_marker(const Marker& marker, const Node& node);
  /// Also takes their extensions out of the declarations.
  void strip_constraints();

 private:
  bool write_differences(NodeIndex node, const Transform& from, const Transform& to);

  AssetEditor& editor_;
  const Rig& rig_;
  std::vector<Transform> stored_;  ///< By node index, as the JSON now has them.
};

}  // namespace rigcheck
