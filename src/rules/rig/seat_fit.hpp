#pragma once

#include <span>

#include "rules/context.hpp"
#include "solve/seats.hpp"

namespace rigcheck {

/// This is a seat whose points give it a sound frame that is not upside down.
struct FramedSeat {
  const Seat* seat = nullptr;
  SeatFrame frame;
};

/// Checks that each seat has a size that a person could sit in, and lies on the furniture's mesh.
void check_seat_fit(RuleContext& context, std::span<const FramedSeat> seats);

}  // namespace rigcheck
