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

struct MorphBind {
  NodeIndex node = 0;
  std::size_t target = 0;
  double weight = 1;
};

struct Expression {
  /// What an expression does to those of a group while it shows.
  enum class Override : std::uint8_t { none, block, blend };
  enum class Group : std::uint8_t { mouth, blink, gaze };

  std::string name;  ///< A preset has its VRM 1.0 name.
  bool is_binary = false;
  bool changes_materials = false;
  std::array<Override, 3> overrides{};  ///< By group.
  std::vector<MorphBind> binds;         ///< Those whose targets exist.
};

/// How the eyes follow a gaze.
struct EyeSettings {
  struct Range {
    double input = 90;   ///< Degrees of gaze at which the output stops growing.
    double output = 10;  ///< Degrees of the eye, or the weight of an expression.
  };

  std::optional<Eigen::Vector3d> offset;  ///< Between the eyes, in the head's space.
  bool uses_expressions = false;
  Range inner;
  Range outer;
  Range down;
  Range up;
};

struct Spring {
  std::string label;
  std::string pointer;
  /// From the root to the tip; or in VRM 0.x, roots that each take in every node below them.
  std::vector<NodeIndex> joints;
  std::optional<NodeIndex> center;
  bool lists_roots = false;
};

/// What a VRM has besides its bones.
struct Avatar {
  std::vector<Expression> expressions;
  std::map<NodeIndex, std::vector<float>> rest_weights;  ///< Of each node that an expression is bound to.
  EyeSettings eyes;
  std::vector<Spring> springs;
};

/// The nodes that carry the face of a VRM animation.
struct FaceTracks {
  std::vector<std::pair<std::string, NodeIndex>> expressions;  ///< The weight is the X of the node's translation.
  std::optional<NodeIndex> gaze;                               ///< Its local rotation.
};

}  // namespace rigcheck
