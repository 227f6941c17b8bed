#pragma once

#include "animate/pipeline.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Says what to look at, and which joints to turn. `forward`, `up`, `offset` and the weights are those of LookChain.
struct LookRequest {
  std::optional<Eigen::Vector3d> point;  ///< The point is in world space. If it is absent, `name` is the target.
  std::string name;                      ///< The name is that of a node or a virtual transform.
  std::vector<std::string> chain;        ///< The chain starts at the head. If it is empty, the humanoid's own is used.
  std::optional<Eigen::Vector3d> forward;
  std::optional<Eigen::Vector3d> up;
  std::optional<Eigen::Vector3d> offset;
  double joint_weight = 0.5;
  double weight = 1;
  std::optional<double> limit_degrees;
};

struct LookStages {
  SharedStage turn;
  /// This stage says whether the final pose reaches the target, so it must come after the constraints.
  SharedStage check;
};

/// Makes the stages of a look-at. `humanoid` gives the defaults, and may be null if the request has a chain. `markers`
/// are the sorted nodes that an earlier bake added, which share their names with virtual transforms. Throws UsageError
/// if the target, the chain or the axes cannot be used.
[[nodiscard]] LookStages look_stages(const Rig& rig, std::span<const NodeIndex> markers, const LookRequest& request,
                                     const HumanoidRest* humanoid);

}  // namespace rigcheck
