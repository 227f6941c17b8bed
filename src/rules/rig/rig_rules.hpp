#pragma once

#include <vector>

#include "findings/finding.hpp"
#include "gltf/document.hpp"
#include "rig/pose.hpp"
#include "rig/pose_gap.hpp"

namespace rigcheck {

/// What the rig rules read, and where they report.
struct RigContext {
  const Document& document;
  const Rig& rig;  ///< Objects that failed their schema are not in it, and are in `gaps` already.
  const Pose& rest;
  Findings& findings;
  std::vector<PoseGap>& gaps;
  std::size_t threads = 1;
};

void check_constraints(const RigContext& context);
void check_bind_poses(const RigContext& context);
void check_humanoid(const RigContext& context);
void check_springs(const RigContext& context);
void check_seats(const RigContext& context);
void check_virtual_transforms(const RigContext& context);

}  // namespace rigcheck
