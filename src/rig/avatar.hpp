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

/// A collider is a shape that follows a node and pushes the tails of spring joints. Its points are in that node's
/// space.
struct Collider {
  enum class Shape : std::uint8_t { sphere, capsule, plane };

  NodeIndex node = 0;
  Shape shape = Shape::sphere;
  Eigen::Vector3d offset = Eigen::Vector3d::Zero();   ///< This is a sphere's centre, a capsule's start or on a plane.
  Eigen::Vector3d tail = Eigen::Vector3d::Zero();     ///< A capsule ends here.
  Eigen::Vector3d normal = Eigen::Vector3d::UnitZ();  ///< A plane pushes this way.
  double radius = 0;                                  ///< The radius is in metres, whatever the node's scale.
  bool keeps_inside = false;                          ///< If this is set, a sphere or a capsule holds tails in.
  std::string pointer = {};
};

/// These settings say how a spring joint moves its tail. The defaults are those of VRM 1.0.
struct SpringSettings {
  double hit_radius = 0;     ///< The tail collides as a ball of this radius, in metres.
  double stiffness = 1;      ///< The tail is drawn along its rest direction by this many metres a second.
  double gravity_power = 0;  ///< The tail is drawn along `gravity_direction` by this many metres a second.
  Eigen::Vector3d gravity_direction = -Eigen::Vector3d::UnitY();  ///< The direction is in world space.
  double drag = 0.5;                                              ///< The tail loses this share of its speed in a step.
};

struct Spring {
  std::string label;
  std::string pointer;
  /// The joints run from the root to the tip. If `lists_roots` is set, as for VRM 0.x, each is instead a root that
  /// takes in every node below it.
  std::vector<NodeIndex> joints;
  std::optional<NodeIndex> center;
  bool lists_roots = false;
  std::vector<SpringSettings> settings = {};      ///< Each entry of `joints` has one.
  std::vector<std::size_t> collider_groups = {};  ///< These are positions in `Avatar::collider_groups`.
};

/// An avatar holds what a VRM has besides its bones.
struct Avatar {
  std::vector<Expression> expressions;
  /// Each node that an expression is bound to has its morph weights at rest here.
  std::map<NodeIndex, std::vector<float>> rest_weights;
  EyeSettings eyes;
  std::vector<Spring> springs;
  std::vector<Collider> colliders;  ///< A collider that is faulty, or has no node, is left out.
  /// Each group lists positions in `colliders`, in the order in which they act.
  std::vector<std::vector<std::size_t>> collider_groups;
  /// A VRM 0.x spring swings each node toward the child that it lists first. If there is such a spring, each node has
  /// an entry.
  std::vector<std::optional<NodeIndex>> first_children;
};

/// A VRM animation stores the motion of the face in the transforms of these nodes.
struct FaceTracks {
  std::vector<std::pair<std::string, NodeIndex>> expressions;  ///< The weight is the X of the node's translation.
  std::optional<NodeIndex> gaze;                               ///< This node's local rotation is the gaze.
};

}  // namespace rigcheck
