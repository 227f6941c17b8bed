// A setting of a bake comes from the request, or else from what an earlier bake recorded, or else is the default. The
// first two may each give only some of its parts.
#pragma once

#include "animate/keys/world_error.hpp"
#include "gltf/edit/rigcheck_extras.hpp"

namespace rigcheck {

using GivenTolerance = RigcheckExtras::Tolerance;
using GivenThickness = RigcheckExtras::Thickness;

/// Fills in the parts of a tolerance that were not given, from `base`.
[[nodiscard]] inline WorldError completed(const GivenTolerance& given, const WorldError& base = kDefaultTolerance) {
  return {given.degrees.value_or(base.degrees), given.metres.value_or(base.metres)};
}

/// Fills in the parts of a thickness that were not given, from `base`.
[[nodiscard]] inline BodyThickness completed(const GivenThickness& given, const BodyThickness& base = {}) {
  return {given.upper_leg.value_or(base.upper_leg), given.lower_leg.value_or(base.lower_leg),
          given.spine.value_or(base.spine), given.foot.value_or(base.foot)};
}

}  // namespace rigcheck
