#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "animate/pipeline.hpp"
#include "gltf/edit/rigcheck_extras.hpp"

namespace rigcheck {

/// A marker is a plain node that stands for a virtual transform or a seat target. It is a child of the node that
/// carries that transform or seat.
struct Marker {
  enum class Role : std::uint8_t { virtual_transform, hips, knee, foot };

  Role role = Role::virtual_transform;
  std::size_t source = 0;  ///< The source is an index into `Rig::virtual_transforms` or `Rig::seats`.
  NodeIndex node = 0;      ///< The node is one that an earlier bake added, or else the next free index.

  /// Gives the word that marks the node in a baked asset.
  [[nodiscard]] std::string_view role_name() const;
};

/// Holds the rig as an engine that knows no extension sees it, with markers added. Markers follow the baked keys and
/// not the constraints, so that they come out the same once the constraints are stripped.
class MarkedRig {
 public:
  MarkedRig(const RigcheckExtras& extras, const Rig& source, const BodyThickness& body);
  MarkedRig(const MarkedRig&) = delete;
  MarkedRig& operator=(const MarkedRig&) = delete;

  /// New markers come in the order of their nodes.
  [[nodiscard]] const std::vector<Marker>& markers() const { return markers_; }
  [[nodiscard]] const Rig& rig() const { return rig_; }
  /// The pipeline drives those properties of the markers that can leave their rest values.
  [[nodiscard]] const Pipeline& pipeline() const { return pipeline_; }

 private:
  Rig rig_;
  std::vector<Marker> markers_;
  Pipeline pipeline_;
};

}  // namespace rigcheck
