// A mesh fits if each joint is near the vertices that it holds, and the bones were bound at their true lengths. Neither
// depends on the pose, so a character that rests in a frame of a clip fits as well as any.
#include "analysis/skin/skin_fit.hpp"

#include <algorithm>
#include <cmath>

namespace rigcheck {
namespace {

using Cause = Misfit::Cause;

/// A joint is off if the gap to its vertices is over this share of the character's size.
constexpr double kOffGap = 0.1;
/// A mesh is off if this share of its joints is.
constexpr double kOffShare = 1.0 / 3;
/// Fewer joints than this say little by their majority. A hat or a wheel may well be at a distance from its joint.
constexpr std::size_t kEnoughJoints = 4;
constexpr double kOffGapOfFew = 0.5;
/// One joint alone is off if its gap is this many times the size of the skeleton.
constexpr double kOffGapOfOne = 2;
/// Lengths that differ by this factor are in other units. The least of the usual factors is 2.54, for inches.
constexpr double kOtherUnits = 2;

/// A piece is one joint with the vertices that it holds.
struct Piece {
  const BoundJoint* joint;
  std::size_t vertices;
  Eigen::AlignedBox3d held;   ///< The vertices are in the mesh's own space.
  Eigen::AlignedBox3d bone;   ///< The bone is in world space.
  Eigen::AlignedBox3d drawn;  ///< The vertices are in world space.

  [[nodiscard]] double gap() const { return bone.exteriorDistance(drawn); }
};

bool is_other_unit(double factor) {
  return factor > kOtherUnits || factor < 1 / kOtherUnits;
}

class MeshFit {
 public:
  MeshFit(const Characters& characters, const SkinnedMesh& mesh, const Pose& rest, const Hierarchy& hierarchy)
      : character_(characters.all[mesh.character]), rest_(rest), hierarchy_(hierarchy) {
    for (const auto& [index, territory] : mesh.survey.territories) {
      const BoundJoint& joint = characters.skins[mesh.skin][index];
      if (!joint.is_measured() || territory.vertices == 0) continue;
      const Eigen::AlignedBox3d held = territory.box.cast<double>();
      pieces_.push_back({&joint, territory.vertices, held,
                         moved_box(rest.world[joint.node], characters.bones[joint.node]),
                         moved_box(joint.skinning, held)});
    }
    std::ranges::sort(pieces_, {}, [&](const Piece& piece) { return hierarchy.position(piece.joint->node); });
  }

  [[nodiscard]] std::optional<Misfit> judge() const {
    // Joints that are all in one place are only pivots, and say nothing of where the mesh belongs.
    if (pieces_.empty() || character_.weighted_joints < 2 || !(longest_side(character_.skeleton) > 0)) return {};
    const std::optional<double> lengths = bound_length_factor();
    const bool is_in_other_units = lengths && is_other_unit(*lengths);
    const bool is_off = are_most_off();
    const Piece& worst = *std::ranges::max_element(pieces_, {}, [&](const Piece& piece) {
      return std::pair(piece.gap(), (piece.drawn.center() - piece.bone.center()).norm());
    });
    const bool is_one_off =
        character_.weighted_joints >= kEnoughJoints && worst.gap() > kOffGapOfOne * longest_side(character_.skeleton);
    if (!is_off && !is_in_other_units && !is_one_off) return {};

    const NodeIndex node = worst.joint->node;
    Misfit misfit{Cause::few_binds_wrong, node, (worst.drawn.center() - rest_.world[node].translation()).norm()};
    if (std::ranges::all_of(pieces_,
                            [](const Piece& piece) { return piece.joint->inverse_bind.matrix().isIdentity(); })) {
      misfit.cause = Cause::binds_absent;
    } else if (is_off && fits_once_inverted()) {
      misfit.cause = Cause::binds_not_inverted;
    } else if (is_in_other_units) {
      misfit.cause = Cause::binds_in_other_units;
      misfit.factor = *lengths;
    } else if (is_off || count_off(pieces_, longest_side(character_.skeleton)) * 2 > pieces_.size()) {
      compare_shapes(misfit);
    }
    return misfit;
  }

 private:
  [[nodiscard]] static std::size_t count_off(const std::vector<Piece>& pieces, double gap) {
    return static_cast<std::size_t>(std::ranges::count_if(pieces, [&](const Piece& one) { return one.gap() > gap; }));
  }

  [[nodiscard]] bool are_most_off() const {
    Eigen::AlignedBox3d mesh;
    for (const Piece& piece : pieces_) mesh.extend(piece.drawn);
    const double size = std::max(longest_side(character_.skeleton), longest_side(mesh));
    const bool are_few = pieces_.size() < kEnoughJoints;
    double vertices = 0;
    double vertices_off = 0;
    for (const Piece& piece : pieces_) {
      vertices += static_cast<double>(piece.vertices);
      if (piece.gap() > (are_few ? kOffGapOfFew : kOffGap) * size) vertices_off += static_cast<double>(piece.vertices);
    }
    // Joints that hold only a few stray vertices are off too, but the mesh is not.
    if (vertices_off < (are_few ? kOffShare : kOffShare / 4) * vertices) return false;
    return are_few ||
           static_cast<double>(count_off(pieces_, kOffGap * size)) >= kOffShare * static_cast<double>(pieces_.size());
  }

  /// Gives the median, over each joint and the next above it, of their distance when bound over that at rest.
  [[nodiscard]] std::optional<double> bound_length_factor() const {
    std::vector<double> factors;
    std::vector<const BoundJoint*> above;
    for (const Piece& piece : pieces_) {
      const BoundJoint& joint = *piece.joint;
      while (!above.empty() && !hierarchy_.is_ancestor(above.back()->node, joint.node)) above.pop_back();
      if (!above.empty()) {
        const Eigen::Vector3d start = rest_.world[above.back()->node].translation();
        const double at_rest = (rest_.world[joint.node].translation() - start).norm();
        const double bound = (above.back()->skinning * joint.bound_at() - start).norm();
        // Rigid parts that were modelled around their own joints were all bound in one place, and have no such length.
        constexpr double kRounding = 1e-6;
        const double least = kRounding * longest_side(character_.skeleton);
        if (at_rest > 1000 * least && bound > least) factors.push_back(bound / at_rest);
      }
      above.push_back(&joint);
    }
    if (factors.empty()) return std::nullopt;
    std::ranges::sort(factors);
    // A pose may stretch a bone or two, but only other units change them all alike.
    const double median = factors[factors.size() / 2];
    const auto alike = std::ranges::count_if(factors, [&](double one) { return std::abs(one / median - 1) < 0.25; });
    const bool is_trusted = factors.size() >= 3 || median > 20 || median < 0.05;
    return is_trusted && 2 * static_cast<std::size_t>(alike) > factors.size() ? std::optional(median) : std::nullopt;
  }

  [[nodiscard]] bool fits_once_inverted() const {
    std::vector<Piece> pieces = pieces_;
    for (Piece& piece : pieces)
      piece.drawn = moved_box(rest_.world[piece.joint->node] * piece.joint->inverse_bind.inverse(), piece.held);
    return count_off(pieces, kOffGap * longest_side(character_.skeleton)) * 10 <= pieces.size();
  }

  /// Tells a mesh that was scaled from one that was turned or only moved, by how its pieces lie around their middle.
  void compare_shapes(Misfit& misfit) const {
    misfit.cause = Cause::mesh_moved;
    Eigen::Vector3d drawn_middle = Eigen::Vector3d::Zero();
    Eigen::Vector3d bone_middle = Eigen::Vector3d::Zero();
    for (const Piece& piece : pieces_) {
      drawn_middle += piece.drawn.center() / static_cast<double>(pieces_.size());
      bone_middle += piece.bone.center() / static_cast<double>(pieces_.size());
    }
    Eigen::Matrix3d covariance = Eigen::Matrix3d::Zero();
    double drawn_spread = 0;
    double bone_spread = 0;
    for (const Piece& piece : pieces_) {
      const Eigen::Vector3d drawn = piece.drawn.center() - drawn_middle;
      const Eigen::Vector3d bone = piece.bone.center() - bone_middle;
      covariance += drawn * bone.transpose();
      drawn_spread += drawn.squaredNorm();
      bone_spread += bone.squaredNorm();
    }
    if (pieces_.size() < 2 || !(bone_spread > 0)) return;
    misfit.factor = std::sqrt(drawn_spread / bone_spread);
    if (is_other_unit(misfit.factor)) {
      misfit.cause = Cause::mesh_scaled;
      return;
    }
    // Exporters get axes wrong by quarter turns. One has to explain the shape clearly better than none.
    double best = covariance.trace() + 0.1 * std::sqrt(drawn_spread * bone_spread);
    for (int axis = 0; axis < 3; ++axis) {
      for (const int degrees : {90, -90, 180}) {
        const Eigen::Matrix3d turn = Eigen::AngleAxisd(to_radians(degrees), Eigen::Vector3d::Unit(axis)).matrix();
        const double agreement = turn.cwiseProduct(covariance).sum();
        if (agreement <= best) continue;
        best = agreement;
        misfit.cause = Cause::mesh_turned;
        misfit.degrees = std::abs(degrees);
        misfit.axis = static_cast<char>('X' + axis);
      }
    }
  }

  const SkinnedCharacter& character_;
  const Pose& rest_;
  const Hierarchy& hierarchy_;
  std::vector<Piece> pieces_;  ///< The pieces are in the order of the hierarchy, parents first.
};

}  // namespace

SkinFits find_skin_fits(const Characters& characters, const Pose& rest, const Hierarchy& hierarchy) {
  SkinFits fits;
  for (const SkinnedMesh& mesh : characters.meshes)
    fits.misfits.push_back(MeshFit(characters, mesh, rest, hierarchy).judge());
  for (const SkinnedCharacter& character : characters.all) {
    Eigen::AlignedBox3d box = character.skeleton;
    for (const std::size_t mesh : character.meshes) {
      if (!fits.misfits[mesh]) box.extend(characters.meshes[mesh].rest_box);
    }
    fits.sizes.push_back(longest_side(box));
  }
  return fits;
}

}  // namespace rigcheck
