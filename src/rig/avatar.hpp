#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <Eigen/Core>

#include "rig/node_index.hpp"

namespace rigcheck {

/// A bind gives a morph target this weight when its expression shows in full.
struct MorphBind {
  NodeIndex node = 0;
  std::size_t target = 0;
  double weight = 1;
};

struct Expression {
  /// An override says what an expression does to the expressions of a group while it shows.
  enum class Override : std::uint8_t { none, block, blend };
  enum class Group : std::uint8_t { mouth, blink, gaze };

  std::string name;  ///< A preset goes by its VRM 1.0 name.
  bool is_binary = false;
  bool changes_materials = false;
  std::array<Override, 3> overrides{};  ///< The array is indexed by Group.
  std::vector<MorphBind> binds;         ///< A bind whose morph target does not exist is left out.
};

/// These settings say how the eyes follow a gaze.
struct EyeSettings {
  struct Range {
    double input = 90;   ///< The output stops growing at this many degrees of gaze.
    double output = 10;  ///< The largest output is in degrees of the eye, or is an expression's weight.
  };

  std::optional<Eigen::Vector3d> offset;  ///< This point lies between the eyes, in the head's space.
  bool uses_expressions = false;
  Range inner;
  Range outer;
  Range down;
  Range up;
};

struct Spring {
  std::string label;
  std::string pointer;
  /// The joints run from the root to the tip. If `lists_roots` is set, as for VRM 0.x, each is instead a root that
  /// takes in every node below it.
  std::vector<NodeIndex> joints;
  std::optional<NodeIndex> center;
  bool lists_roots = false;
};

/// An avatar holds what a VRM has besides its bones.
struct Avatar {
  std::vector<Expression> expressions;
  /// Each node that an expression is bound to has its morph weights at rest here.
  std::map<NodeIndex, std::vector<float>> rest_weights;
  EyeSettings eyes;
  std::vector<Spring> springs;
};

/// A VRM animation stores the motion of the face in the transforms of these nodes.
struct FaceTracks {
  std::vector<std::pair<std::string, NodeIndex>> expressions;  ///< The weight is the X of the node's translation.
  std::optional<NodeIndex> gaze;                               ///< This node's local rotation is the gaze.
};

}  // namespace rigcheck
