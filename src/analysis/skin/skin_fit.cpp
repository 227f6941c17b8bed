// A mesh fits if each joint is near the vertices that it holds, and the bones were bound at their true lengths. Neither
// depends on the pose, so a character that rests in a frame of a clip fits as well as any.
#include "analysis/skin/skin_fit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/median.hpp"

namespace rigcheck {
namespace {

using Cause = Misfit::Cause;

/// A joint is off if the gap to its vertices is over this share of the character's size.
constexpr double kOffGap = 0.1;
/// A mesh is off if this share of its joints is.
constexpr double kOffShare = 1.0 / 3;
/// Fewer joints than this say little by their majority. A hat or a wheel may well be at a distance from its joint.
constexpr std::size_t kEnoughJoints = 4;
constexpr double kOffGapOfFew = 0.75;
/// One joint alone is off if its gap is this many times the size of the skeleton.
constexpr double kOffGapOfOne = 2;
/// If the skin has only a few joints, the gap has to be this many times their distance or the size of the mesh.
constexpr double kOffGapOfPivot = 20;
/// Lengths that differ by this factor are in other units. The least of the usual factors is 2.54, for inches.
constexpr double kOtherUnits = 2;
/// Factors are alike if they differ by less than this share.
constexpr double kAlike = 0.25;
/// No pose stretches a bone by this factor, so it counts even if only one or two bones show it.
constexpr double kBeyondAnyPose = 20;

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

/// A span is a line between two joints, whose length when they were bound can be compared with that at rest.
struct Span {
  const BoundJoint* start;
  const BoundJoint* end;
};

/// Pairs each joint with the next above it. The joints have to be in the order of the hierarchy.
std::vector<Span> spans_to_parents(const std::vector<const BoundJoint*>& joints, const Hierarchy& hierarchy) {
  std::vector<Span> spans;
  std::vector<const BoundJoint*> above;
  for (const BoundJoint* joint : joints) {
    while (!above.empty() && !hierarchy.is_ancestor(above.back()->node, joint->node)) above.pop_back();
    if (!above.empty()) spans.push_back({above.back(), joint});
    above.push_back(joint);
  }
  return spans;
}

/// Pairs each joint with the one beside it, unless it is scaled, which may be meant to hide its part.
std::vector<Span> spans_to_neighbours(const std::vector<const BoundJoint*>& joints, const Pose& rest,
                                      const Hierarchy& hierarchy) {
  std::vector<Span> spans;
  for (std::size_t next = 1; next < joints.size(); ++next) {
    const NodeIndex node = joints[next - 1]->node;
    const bool is_beside =
        hierarchy.position(joints[next]->node) == hierarchy.position(node) + hierarchy.subtree_size(node);
    if (is_beside && !is_other_unit(mean_scale(to_affine(rest.local[node]))))
      spans.push_back({joints[next - 1], joints[next]});
  }
  return spans;
}

/// Lists, for each span, its length when the joints were bound over that at rest.
std::vector<double> length_factors(const std::vector<Span>& spans, const Pose& rest) {
  Eigen::AlignedBox3d box;
  for (const Span& span : spans)
    box.extend(rest.world[span.start->node].translation()).extend(rest.world[span.end->node].translation());
  constexpr double kRounding = 1e-6;
  const double least = kRounding * longest_side(box);
  std::vector<double> factors;
  for (const Span& span : spans) {
    const Eigen::Vector3d start = rest.world[span.start->node].translation();
    const double at_rest = (rest.world[span.end->node].translation() - start).norm();
    const double bound = (span.start->skinning * span.end->bound_at() - start).norm();
    // Rigid parts that were modelled around their own joints were all bound in one place, and have no such length.
    if (at_rest > 1000 * least && bound > least && std::isfinite(bound / at_rest)) factors.push_back(bound / at_rest);
  }
  return factors;
}

bool is_beyond_any_pose(double factor) {
  return std::max(factor, 1 / factor) > kBeyondAnyPose;
}

/// A pose may stretch a bone or two, but only other units change most of them alike.
std::optional<double> common_factor(const std::vector<double>& factors) {
  if (factors.empty()) return std::nullopt;
  const double median = median_of(factors);
  const auto alike = std::ranges::count_if(factors, [&](double one) { return std::abs(one / median - 1) < kAlike; });
  const bool is_trusted = factors.size() + 1 >= kEnoughJoints || is_beyond_any_pose(median);
  return is_trusted && 2 * static_cast<std::size_t>(alike) > factors.size() ? std::optional(median) : std::nullopt;
}

/// Gives the length of the bones when they were bound over that at rest, if they agree on it.
std::optional<double> bound_length_factor(std::vector<const BoundJoint*> joints, const Pose& rest,
                                          const Hierarchy& hierarchy) {
  std::ranges::sort(joints, {}, [&](const BoundJoint* joint) { return hierarchy.position(joint->node); });
  const std::vector<Span> bones = spans_to_parents(joints, hierarchy);
  if (!bones.empty()) return common_factor(length_factors(bones, rest));
  // In a tracked hand or a wreck, no joint is above another. A pose moves such joints apart far more freely.
  if (joints.size() < kEnoughJoints) return std::nullopt;
  const std::optional<double> factor =
      common_factor(length_factors(spans_to_neighbours(joints, rest, hierarchy), rest));
  return factor && is_beyond_any_pose(*factor) ? factor : std::nullopt;
}

/// A mesh that hangs on a joint or two says too little by itself, so all the joints of its skin are asked.
struct WholeSkin {
  WholeSkin(const std::vector<BoundJoint>& skin, const Pose& rest, const Hierarchy& hierarchy) {
    std::vector<const BoundJoint*> joints;
    Eigen::AlignedBox3d box;
    for (const BoundJoint& joint : skin) {
      if (joint.is_singular || !joint.skinning.matrix().allFinite()) continue;
      joints.push_back(&joint);
      box.extend(rest.world[joint.node].translation());
    }
    if (joints.size() < kEnoughJoints) return;
    size = longest_side(box);
    lengths = bound_length_factor(std::move(joints), rest, hierarchy);
  }

  double size = 0;
  std::optional<double> lengths;
};

/// Some exporters write a skeleton only if it has a mesh, so files of motion get a speck that nobody sees.
bool is_placeholder(const Characters& characters, const SkinnedMesh& mesh) {
  constexpr std::size_t kQuad = 4;
  const SkinnedCharacter& character = characters.all[mesh.character];
  if (character.meshes.size() > 1 || mesh.surfaces.size() > 1 || mesh.surfaces[0].vertices().positions.count > kQuad)
    return false;
  Eigen::AlignedBox3d box;
  for (const auto& entry : mesh.survey.territories) box.extend(entry.second.box.cast<double>());
  return longest_side(box) * mesh.metres_per_unit < kOffGap * longest_side(character.skeleton);
}

class MeshFit {
 public:
  MeshFit(const Characters& characters, const SkinnedMesh& mesh, const Pose& rest)
      : character_(characters.all[mesh.character]),
        rest_(rest),
        skeleton_size_(longest_side(character_.skeleton)),
        mesh_size_(longest_side(mesh.rest_box)),
        is_placeholder_(is_placeholder(characters, mesh)) {
    for (const auto& [index, territory] : mesh.survey.territories) {
      const BoundJoint& joint = characters.skins[mesh.skin][index];
      if (!joint.is_measured() || joint.is_neutral || territory.vertices == 0) continue;
      const Eigen::AlignedBox3d held = territory.box.cast<double>();
      pieces_.push_back({&joint, territory.vertices, held,
                         moved_box(rest.world[joint.node], characters.bones[joint.node]),
                         moved_box(joint.skinning, held)});
      vertices_ += territory.vertices;
    }
  }

  [[nodiscard]] std::optional<Misfit> judge(const Hierarchy& hierarchy, const OnDemand<WholeSkin>& skin) const {
    if (pieces_.empty()) return std::nullopt;
    std::vector<const BoundJoint*> joints;
    joints.reserve(pieces_.size());
    for (const Piece& piece : pieces_) joints.push_back(piece.joint);
    std::optional<double> lengths = bound_length_factor(std::move(joints), rest_, hierarchy);
    if (!lengths && pieces_.size() < kEnoughJoints) lengths = skin().lengths;
    const bool is_in_other_units = lengths && is_other_unit(*lengths);
    const bool is_off = !is_placeholder_ && are_most_off();
    const Piece& worst = *std::ranges::max_element(pieces_, {}, [&](const Piece& piece) {
      return std::tuple(is_a_part(piece), piece.gap(), (piece.drawn.center() - piece.bone.center()).norm());
    });
    const bool is_one_off = is_a_part(worst) && worst.gap() > widest_gap(skin);
    if (!is_off && !is_in_other_units && !is_one_off) return std::nullopt;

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
    } else if (is_off || count_off(pieces_, skeleton_size_) * 2 > pieces_.size()) {
      compare_shapes(misfit);
    }
    return misfit;
  }

 private:
  [[nodiscard]] static std::size_t count_off(const std::vector<Piece>& pieces, double gap) {
    return static_cast<std::size_t>(std::ranges::count_if(pieces, [&](const Piece& one) { return one.gap() > gap; }));
  }

  /// A joint that holds only a few stray vertices is off too, but that is their fault and not the mesh's.
  [[nodiscard]] bool is_a_part(const Piece& piece) const {
    return piece.vertices > kFewVertices || 5 * piece.vertices > vertices_;
  }

  /// Says whether enough joints carry weight, in different places, to say where the mesh belongs.
  [[nodiscard]] bool has_skeleton() const {
    const auto parts = std::ranges::count_if(pieces_, [&](const Piece& piece) { return is_a_part(piece); });
    return skeleton_size_ > 0 && (character_.weighted_joints >= kEnoughJoints || parts > 1);
  }

  /// Gives the gap, in metres, at which one joint is off whatever the others are.
  [[nodiscard]] double widest_gap(const OnDemand<WholeSkin>& skin) const {
    if (character_.weighted_joints >= kEnoughJoints && has_skeleton()) return kOffGapOfOne * skeleton_size_;
    if (skin().size > 0) return kOffGapOfOne * std::max(skeleton_size_, skin().size);
    const double size = has_skeleton() ? std::min(skeleton_size_, mesh_size_) : mesh_size_;
    return size > 0 ? kOffGapOfPivot * size : std::numeric_limits<double>::infinity();
  }

  [[nodiscard]] bool are_most_off() const {
    if (!has_skeleton()) return false;
    const bool are_few = pieces_.size() < kEnoughJoints;
    const double gap = (are_few ? kOffGapOfFew : kOffGap) * std::max(skeleton_size_, mesh_size_);
    std::size_t vertices_off = 0;
    for (const Piece& piece : pieces_) vertices_off += piece.gap() > gap ? piece.vertices : 0;
    const double share = static_cast<double>(vertices_off) / static_cast<double>(vertices_);
    if (are_few) return share > kOffShare;
    return share > kOffShare / 4 &&
           static_cast<double>(count_off(pieces_, gap)) >= kOffShare * static_cast<double>(pieces_.size());
  }

  [[nodiscard]] bool fits_once_inverted() const {
    std::vector<Piece> pieces = pieces_;
    for (Piece& piece : pieces)
      piece.drawn = moved_box(rest_.world[piece.joint->node] * piece.joint->inverse_bind.inverse(), piece.held);
    return count_off(pieces, kOffGap * skeleton_size_) * 10 <= pieces.size();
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
    if (std::max(misfit.factor, 1 / misfit.factor) > 1 + kAlike) {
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
  double skeleton_size_;
  double mesh_size_;
  bool is_placeholder_;
  std::vector<Piece> pieces_;
  std::size_t vertices_ = 0;  ///< A vertex counts once for each joint that holds it.
};

}  // namespace

SkinFits find_skin_fits(const Characters& characters, const Pose& rest, const Hierarchy& hierarchy) {
  SkinFits fits;
  std::vector<OnDemand<WholeSkin>> skins;
  skins.reserve(characters.skins.size());
  for (const std::vector<BoundJoint>& joints : characters.skins)
    skins.emplace_back([&] { return WholeSkin(joints, rest, hierarchy); });
  for (const SkinnedMesh& mesh : characters.meshes) {
    fits.misfits.push_back(MeshFit(characters, mesh, rest).judge(hierarchy, skins[mesh.skin]));
  }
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
