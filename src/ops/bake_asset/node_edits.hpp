#pragma once

#include <string_view>
#include <vector>

#include "animate/stages/markers.hpp"
#include "gltf/edit/asset_editor.hpp"

namespace rigcheck {

/// Replaces the node's `matrix` with `parts`, which are its equal. Gives false if the node has no matrix.
bool replace_matrix(AssetEditor& editor, NodeIndex node, const Transform& parts);

/// Makes a bake's changes to the nodes of an asset.
class NodeEdits {
 public:
  /// `rig` is the asset's rig before any edit.
  NodeEdits(AssetEditor& editor, const Rig& rig);

  /// Replaces the node's `matrix`, if it has one, with the equal translation, rotation and scale, since glTF lets no
  /// channel drive a node with a matrix.
  void make_animatable(NodeIndex node);
  /// Writes the parts that differ from what the node has, and says whether any did.
  bool set_transform(NodeIndex node, const Transform& transform);
  /// Adds the marker, or updates the one that an earlier bake added. `node` gives its name, parent and transform.
  void place_marker(const Marker& marker, const Node& node);
  /// Removes the constraints, and stops declaring their extensions if nothing else uses them.
  void strip_constraints();

 private:
  AssetEditor& editor_;
  const Rig& rig_;
  std::vector<Transform> stored_;  ///< Each node's transform is kept here as the JSON now has it.
};

}  // namespace rigcheck
