#include "animate/feet/foot_care.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

/// A slip of this share of the leg's length can be seen.
constexpr double kVisibleSlip = 0.02;

std::string slip_text(const FootSlip& slip, double leg_length, const TakeInfo& take) {
  const bool slides = slip.slide >= std::abs(slip.height);
  return fmt::format("{} {} ({:.0f}% of the leg) at {:.3g} s of {}",
                     slides            ? "slides"
                     : slip.height < 0 ? "sinks"
                                       : "floats",
                     length_text(slip.worst()), 100 * slip.worst() / leg_length, slip.time,
                     label("clip", take.name, 0));
}

}  // namespace

std::optional<FootPlanting> care_for_feet(FootCare care, const HumanoidRest& body,
                                          const std::optional<LeadingFeet>& leading, const Take& take, Notes& notes) {
  if (care == FootCare::plant && (!leading || !has_legs(body)))
    notes.warnings.emplace_back(fmt::format("no feet were planted, since the {} has no legs that make a pair",
                                            has_legs(body) ? "motion" : "asset"));
  if (care == FootCare::ignore || !leading || !has_legs(body)) return std::nullopt;
  const TakeTiming timing = take.timing();
  Footwork footwork = sample_footwork(body, timing, *leading);
  std::optional<FootPlanting> planting;
  if (care == FootCare::plant) {
    planting.emplace(body, footwork);
    LeadingFeet planted = *leading;
    planted.stance_at = [&](double time) {
      Stance stance = leading->stance_at(time);
      planting->apply(time, stance.body);
      return stance;
    };
    footwork = sample_footwork(body, timing, planted);
  }
  const FootSlip slip = measure_slip(footwork);
  if (!(slip.worst() > kVisibleSlip * footwork.leg_length)) return planting;
  const std::vector<std::string> what{slip_text(slip, footwork.leg_length, take.info())};
  if (planting) {
    notes.warnings.push_back({"the legs cannot follow the motion everywhere, so a planted foot still ", what});
  } else {
    notes.remarks.emplace_back(NoteCode::feet_slide, Note("a foot that should rest on the floor ", what));
  }
  return planting;
}

}  // namespace rigcheck
