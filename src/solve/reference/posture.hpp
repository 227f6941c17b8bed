#pragma once

#include <string>

#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// A posture says how a body departs from standing straight. Each angle is in degrees.
struct Posture {
  double trunk_bend = 0;  ///< The trunk leans this far forward or back.
  double trunk_skew = 0;  ///< The trunk leans sideways, or is twisted, by this much.
  double knee_bend = 0;
  double elbow_bend = 0;
  double arm_lift = 0;  ///< An upper arm points this far above level.
  double mismatch = 0;  ///< A limb is this far from the mirror image of the other.
  /// The skeleton has no shape at all, as when every bone of a BVH file points along one axis.
  bool is_shapeless = false;

  [[nodiscard]] bool has_crooked_trunk() const;
  /// No one models a character lopsided, while some are modelled hunched or with bent knees.
  [[nodiscard]] bool is_lopsided() const;
  /// Gives words such as "its knees are bent by 60°" if the body is clearly in a pose, and else an empty text.
  [[nodiscard]] std::string sign_of_pose() const;
};

[[nodiscard]] Posture measure_posture(const HumanoidRest& body);

}  // namespace rigcheck
