#pragma once

#include "animate/pipeline.hpp"
#include "animate/takes/motion.hpp"

namespace rigcheck {

/// The seat may belong to the sitter's own rig, or to another.
struct ChosenSeat {
  const Rig& rig;
  const Seat& seat;
  const Clip* clip = nullptr;  ///< If the seat is in another rig, this clip plays on that rig.
};

/// Gives the seat that `node` names, or else the rig's only seat. Throws a UsageError that lists the seats if this does
/// not single one out, and AssetError if the rig has none.
[[nodiscard]] const Seat& choose_seat(const Rig& rig, std::string_view file, const std::optional<std::string>& node);

/// Gives the first clip of the rig that moves the seat, or null if none does.
[[nodiscard]] const Clip* clip_that_moves(const Rig& rig, const Seat& seat);

/// Gives where the seat is at time 0, with no clip playing on the sitter's own rig, or nothing if a scale flattens it.
[[nodiscard]] std::optional<SeatFrame> seat_at_start(const ChosenSeat& seat);

struct SitOptions {
  BodyThickness body;
  /// If this is set, the hands rest on the thighs, whose skin is this many metres above the bone.
  std::optional<double> lap_height;
};

/// Makes a stage that puts the sitter in the seat. `keyed` are the properties that the takes and earlier stages may
/// set. Throws AssetError if the seat is at or below the sitter's own hips in the node tree.
[[nodiscard]] SharedStage sit_stage(const Character& sitter, const ChosenSeat& seat, const SitOptions& options,
                                    std::span<const NodeProperty> keyed);

}  // namespace rigcheck
