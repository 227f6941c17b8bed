#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "animate/pipeline.hpp"
#include "gltf/edit/rigcheck_extras.hpp"

namespace rigcheck {

/// A plain node that stands for a virtual transform or a seat target, as a child of the node that carries it.
struct Marker {
  enum class Role : std::uint8_t { virtual_transform, hips, knee, foot };

  Role role = Role::virtual_transform;
  std::size_t source = 0;  ///< In `Rig::virtual_transforms` or `Rig::seats`.
  NodeIndex node = 0;      ///< One that an earlier bake added, or the next free index.

  /// The word that marks the node in a baked asset.
  [[nodiscard]] std::string_view role_name() const;
};

/// The rig as an engine that knows no extension sees it, with markers added. Markers follow the baked keys and not the
/// constraints, so that they come out the same once those are stripped.
class MarkedRig {
 public:
  MarkedRig(const RigcheckExtras& extras, const Rig& source, const BodyThickness& body);
  MarkedRig(const MarkedRig&) = delete;
  MarkedRig& operator=(const MarkedRig&) = delete;

  /// New ones come in the order of their nodes.
  [[nodiscard]] const std::vector<Marker>& markers() const { return markers_; }
  [[nodiscard]] const Rig& rig() const { return rig_; }
  /// Drives those properties of the markers that can leave their rest values.
  [[nodiscard]] const Pipeline& pipeline() const { return pipeline_; }

 private:
  Rig rig_;
  std::vector<Marker> markers_;
  Pipeline pipeline_;
};

}  // namespace rigcheck
