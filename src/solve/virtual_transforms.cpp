#include "solve/virtual_transforms.hpp"

namespace rigcheck {

Affine virtual_transform_world(const VirtualTransform& transform, const Pose& rest, const Pose& pose) {
  const auto parent = [&](bool respected) -> const Affine& {
    return (respected ? pose : rest).world[transform.parent];
  };
  // Shear goes with the scale, so that at rest the flags make no difference under any parent.
  Affine base = parent(transform.respects_scale);
  if (transform.respects_rotation != transform.respects_scale) {
    const Eigen::Quaterniond turn =
        decompose(parent(transform.respects_rotation)).rotation * decompose(base).rotation.conjugate();
    base.linear() = turn.toRotationMatrix() * base.linear();
  }
  base.translation() = parent(transform.respects_position).translation();
  return base * to_affine(transform.offset);
}

}  // namespace rigcheck
