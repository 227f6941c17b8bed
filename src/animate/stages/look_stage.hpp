#pragma once

#include "animate/pipeline.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// What the user asked to look at, and with what.
struct LookRequest {
  std::optional<Eigen::Vector3d> point;  ///< World space. If it is absent, `name` is the target.
  std::string name;                      ///< Of a node or a virtual transform.
  std::vector<std::string> chain;        ///< The head first; empty for a humanoid's own.
  std::optional<Eigen::Vector3d> forward;
  std::optional<Eigen::Vector3d> up;
  std::optional<Eigen::Vector3d> offset;
  double joint_weight = 0.5;
  double weight = 1;
};

struct LookStages {
  SharedStage turn;
  SharedStage check;  ///< Says whether the final pose reaches the target, so it comes after the constraints.
};

/// `humanoid` gives the defaults; it may be null if there is a chain. `markers` are the sorted nodes that an earlier
/// bake added, which share their names with virtual transforms. Throws UsageError.
[[nodiscard]] LookStages look_stages(const Rig& rig, std::span<const NodeIndex> markers, const LookRequest& request,
                                     const HumanoidRest* humanoid);

}  // namespace rigcheck
