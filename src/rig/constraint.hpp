#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include <Eigen/Core>

#include "rig/clip.hpp"

namespace rigcheck {

/// The first three kinds come from the draft extension VRMC_constraints, and the others from VRMC_node_constraint.
enum class ConstraintKind : std::uint8_t { draft_position, draft_rotation, draft_aim, roll, aim, rotation };

[[nodiscard]] constexpr bool is_constraint_extension(std::string_view name) {
  return name == "VRMC_node_constraint" || name.starts_with("VRMC_constraints");
}

enum class Space : std::uint8_t { local, model };

/// A constraint drives the translation or the rotation of its destination node from its source node.
struct Constraint {
  ConstraintKind kind = ConstraintKind::rotation;
  NodeIndex destination = 0;
  NodeIndex source = 0;
  double weight = 1;
  /// VRMC_node_constraint has no choice of space: its aim is model to model, and the others are local to local.
  Space source_space = Space::local;
  Space destination_space = Space::local;
  /// The flags are for X, Y and Z. For a draft aim they are for yaw and pitch, and the third is false.
  std::array<bool, 3> driven_axes{true, true, true};
  Eigen::Vector3d axis = Eigen::Vector3d::UnitZ();  ///< The roll axis or aim vector may have any length.
  Eigen::Vector3d up = Eigen::Vector3d::UnitY();    ///< Only a draft aim has an up vector, which may have any length.
  std::string extension;                            ///< The constraint is stored under this extension name.
  std::string pointer;                              ///< This JSON pointer leads to the object that holds `source`.

  [[nodiscard]] bool is_draft() const { return kind <= ConstraintKind::draft_aim; }
  [[nodiscard]] bool is_aim() const { return kind == ConstraintKind::aim || kind == ConstraintKind::draft_aim; }
  [[nodiscard]] Property driven_property() const {
    return kind == ConstraintKind::draft_position ? Property::translation : Property::rotation;
  }
  /// Gives "position", "rotation", "aim" or "roll", as in the JSON.
  [[nodiscard]] std::string_view kind_name() const {
    constexpr std::array<std::string_view, 6> kNames{"position", "rotation", "aim", "roll", "aim", "rotation"};
    return kNames.at(static_cast<std::size_t>(kind));
  }
};

}  // namespace rigcheck
