#pragma once

#include "animate/stages/sit_stage.hpp"
#include "ops/bake_plan/settings.hpp"
#include "ops/check.hpp"

namespace rigcheck {

/// Says how thick the body is. The parts that are not given come from the mesh if `is_measured` is set.
struct ThicknessRequest {
  GivenThickness given;
  bool is_measured = false;
};

/// Gives the thickness for the targets of the asset's own seats, when it is measured but no one is seated.
[[nodiscard]] BodyThickness measure_thickness(const CheckedAsset& asset, const Character& character,
                                              const GivenThickness& given, Notes& notes);

/// Works out how a character is to sit, and notes if it then sinks into the seat. Throws AssetError if it lacks the
/// bones for that.
[[nodiscard]] SitOptions plan_sitting(const CheckedAsset& asset, const Character& character, const ChosenSeat& seat,
                                      const ThicknessRequest& thickness, bool rests_arms, Notes& notes);

}  // namespace rigcheck
