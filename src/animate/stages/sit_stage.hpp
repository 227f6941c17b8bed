#pragma once

#include "animate/pipeline.hpp"
#include "animate/takes/motion.hpp"

namespace rigcheck {

/// A seat of the sitter's own rig, or of another.
struct ChosenSeat {
  const Rig& rig;
  const Seat& seat;
  const Clip* clip = nullptr;  ///< For another rig: the clip that plays on it.
};

/// The one that `node` names, or else the only one. Throws UsageError, which lists the seats, or AssetError if there is
/// none.
[[nodiscard]] const Seat& choose_seat(const Rig& rig, std::string_view file, const std::optional<std::string>& node);

/// The first clip of the rig that moves the seat.
[[nodiscard]] const Clip* clip_that_moves(const Rig& rig, const Seat& seat);

/// `keyed` are the properties that the takes and earlier stages may set. Throws AssetError if the seat hangs on the
/// sitter.
[[nodiscard]] SharedStage sit_stage(const Character& sitter, const ChosenSeat& seat, const BodyThickness& body,
                                    std::span<const NodeProperty> keyed);

}  // namespace rigcheck
