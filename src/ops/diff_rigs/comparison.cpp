#include "ops/diff_rigs/comparison.hpp"

#include "analysis/node_roles.hpp"

namespace rigcheck::diffing {
namespace {

/// Gives the size in metres of the largest skeleton or keyed hierarchy, going only by the nodes that count.
double largest_skeleton(const Version& version, const std::vector<bool>& counts) {
  const Rig& rig = version.rig;
  std::vector<Eigen::AlignedBox3d> boxes(rig.nodes.size());
  double size = 0;
  for (auto node = rig.parents_first.rbegin(); node != rig.parents_first.rend(); ++node) {
    if (!counts[*node]) continue;
    const Role& role = version.roles[*node];
    Eigen::AlignedBox3d& box = boxes[*node].extend(version.rest.world[*node].translation());
    if ((role.is_bone || role.is_keyed) && std::isfinite(longest_side(box))) size = std::max(size, longest_side(box));
    if (const auto parent = rig.nodes[*node].parent) boxes[*parent].extend(box);
  }
  return size;
}

/// Optimisers round and drop the keys of each joint by itself, so their errors add up along a limb, and grow with its
/// length. docs/diff.md has the measurements behind these numbers.
WorldError usual_motion_tolerance(const Version& version) {
  constexpr double kDegrees = 0.4;
  constexpr double kShareOfSize = 0.004;
  if (version.rig.clips().empty()) return {kDegrees, kDefaultTolerance.metres};
  // The tips of a skeleton move nothing and still add to its size, but a helper that lies far away must not.
  const double size = std::min(largest_skeleton(version, std::vector(version.roles.size(), true)),
                               2 * largest_skeleton(version, version.analysis.node_roles().moves_something));
  // Tenths of a millimetre read well in a report.
  return {kDegrees, std::max(kDefaultTolerance.metres, std::round(kShareOfSize * size * 1e4) / 1e4)};
}

}  // namespace

Offset offset_between(const Affine& a, const Affine& b, double usual_scale) {
  constexpr double kFarthest = 1e100;
  // An axis this much shorter than at rest hides its node, and rounding decides where it points.
  constexpr double kHidden = 1e-3;
  const bool is_a_usable = a.matrix().squaredNorm() < kFarthest * kFarthest;
  const bool is_b_usable = b.matrix().squaredNorm() < kFarthest * kFarthest;
  if (!is_a_usable || !is_b_usable) return {0, is_a_usable == is_b_usable ? 0 : kFarthest};
  if (a.matrix() == b.matrix()) return {};
  const Eigen::Array3d of_a = a.linear().colwise().norm();
  Eigen::Array3d of_b = b.linear().colwise().norm();
  const double usual = usual_scale > 0 && usual_scale < kFarthest ? usual_scale : 1;
  const bool has_axes = of_a.min(of_b).minCoeff() > kHidden * usual;
  Affine unmirrored = b;
  // No turn undoes a mirror, so that counts as a negative scale on the axis that it has reversed most.
  if (has_axes && a.linear().determinant() * b.linear().determinant() < 0) {
    Eigen::Index axis = 0;
    ((a.linear().transpose() * b.linear()).diagonal().array() / (of_a * of_b)).minCoeff(&axis);
    unmirrored.linear().col(axis) *= -1;
    of_b[axis] *= -1;
  }
  return {has_axes ? to_degrees(radians_between(a, unmirrored)) : 0, (a.translation() - b.translation()).norm(),
          ((of_a - of_b).abs() / of_a.max(usual)).maxCoeff()};
}

Comparison::Comparison(const Analysis& earlier, const Analysis& later, const GivenTolerance& given)
    : tolerance(completed(given)),
      before(earlier, tolerance),
      after(later, tolerance),
      nodes(match_nodes(before, after)),
      motion_tolerance(completed(given, usual_motion_tolerance(before))) {}

Offset Comparison::offset_of(NodeIndex node, const Pose& earlier, const Pose& later) const {
  return offset_between(earlier.world[node], later.world[*nodes.after_of(node)], mean_scale(before.rest.world[node]));
}

ChangeSize Comparison::measure_of(NodeIndex node, const Offset& offset) const {
  return {.node = NamedIndex{node, before.rig.nodes[node].name},
          .degrees = offset.degrees,
          .metres = offset.metres,
          .scale = offset.scale};
}

bool Comparison::is_placed(NodeIndex node) const {
  const auto partner = nodes.after_of(node);
  return partner && before.rig.nodes[node].placed && after.rig.nodes[*partner].placed;
}

}  // namespace rigcheck::diffing
