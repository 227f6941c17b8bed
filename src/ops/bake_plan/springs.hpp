#pragma once

#include <optional>
#include <vector>

#include "animate/pipeline.hpp"
#include "base/notes.hpp"
#include "ops/check.hpp"

namespace rigcheck {

struct SpringRequest {
  double steps_per_second = 60;
};

/// Adds the springs to a plan whose last stage solves the constraints. With no request, notes what is left out.
void plan_springs(const CheckedAsset& asset, const std::optional<SpringRequest>& request,
                  std::vector<SharedTake>& takes, std::vector<SharedStage>& stages, Notes& notes);

}  // namespace rigcheck
