#pragma once

#include "animate/feet/planting.hpp"
#include "base/notes.hpp"

namespace rigcheck {

/// Says what to do about the feet of a take from another file.
enum class FootCare : std::uint8_t { ignore, measure, plant };

/// Gives the planting for a take if `care` asks for one, and notes how far its feet then slip if that is enough to see.
/// `leading` is absent if the take has no legs to go by.
[[nodiscard]] std::optional<FootPlanting> care_for_feet(FootCare care, const HumanoidRest& body,
                                                        const std::optional<LeadingFeet>& leading, const Take& take,
                                                        Notes& notes);

}  // namespace rigcheck
