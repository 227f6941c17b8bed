// Finds the surface that a seat is meant to lie on. Lines run along the seat's up direction through a grid of points
// under the thighs, and each finds the nearest place at which a sitter could rest.
#pragma once

#include "solve/rigid_surfaces.hpp"
#include "solve/seats.hpp"

namespace rigcheck {

struct SeatSurface {
  double height = 0;   ///< The surface is this many metres above the line from the back to the knee, or below it.
  NodeIndex node = 0;  ///< This node shows the surface.
  bool fits = false;   ///< The line is on the surface, as nearly as a cushion or a curved seat allows.
};

/// Searches the meshes at or below `top`, or all if that is absent. Gives nothing if too little of a surface lies under
/// or over the thighs. A floor, a table and a roof are passed over, since they also span the place of the feet.
[[nodiscard]] std::optional<SeatSurface> find_seat_surface(const SeatFrame& seat, RigidSurfaces& surfaces,
                                                           std::optional<NodeIndex> top);

}  // namespace rigcheck
