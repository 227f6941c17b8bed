#pragma once

#include <vector>

#include "base/notes.hpp"
#include "ops/check.hpp"
#include "solve/springs/spring_solver.hpp"

namespace rigcheck {

/// Lists the joints of the asset's springs that can swing, sorted by node, and adds a warning for all that is left out.
/// The joints are valid for as long as the asset is.
[[nodiscard]] std::vector<SpringJoint> choose_spring_joints(const CheckedAsset& asset, std::vector<Note>& warnings);

}  // namespace rigcheck
