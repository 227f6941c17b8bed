// This repair gives a skin the bind matrices that put its meshes back on its skeleton.
#include <fmt/format.h>

#include "analysis/skin/skin_fit.hpp"
#include "base/median.hpp"
#include "base/text/text.hpp"
#include "ops/repairs/planners.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

using Cause = Misfit::Cause;
using Meshes = std::vector<const SkinnedMesh*>;
using MeshesBySkin = std::map<std::size_t, Meshes>;
using InverseBind = std::function<Affine(const BoundJoint&)>;

/// A remedy is one guess at what the bind matrices should be.
struct Remedy {
  std::string message;
  InverseBind inverse_bind;
};

Affine as_stored(const BoundJoint& joint) {
  return joint.inverse_bind;
}

/// Gives the ratio of two usual units that `factor` is within `share` of: millimetres, centimetres, inches and metres.
std::optional<double> ratio_of_units(double factor, double share) {
  for (const double ratio : {2.54, 10.0, 100 / 2.54, 100.0, 1000.0}) {
    for (const double either : {ratio, 1 / ratio}) {
      if (std::abs(factor / either - 1) < share) return either;
    }
  }
  return std::nullopt;
}

/// Measures how well some meshes would fit their skeleton with other bind matrices.
class Fitting {
 public:
  Fitting(const Analysis& analysis, const MeshesBySkin& skins) : rest_(analysis.rest()) {
    const Characters& characters = analysis.characters();
    for (const auto& [skin, meshes] : skins) {
      add_bones(analysis.rig(), characters.skins[skin]);
      for (const SkinnedMesh* mesh : meshes) {
        for (const auto& [index, territory] : mesh->survey.territories) {
          const BoundJoint& joint = characters.skins[skin][index];
          if (joint.is_measured() && !joint.is_neutral && territory.vertices > 0)
            parts_.push_back({&joint, territory.box.center().cast<double>(), characters.bones[joint.node].center()});
        }
      }
    }
  }

  /// Adds, in metres, how far a part is from its bone on average, and how far a bone's bound length is from its own.
  [[nodiscard]] double misfit(const InverseBind& inverse_bind) const {
    double sum = 0;
    for (const Part& part : parts_)
      sum += (world(*part.joint).linear() * (inverse_bind(*part.joint) * part.held - part.bone)).norm() /
             static_cast<double>(parts_.size());
    for (const Bone& bone : bones_)
      sum += std::abs(bound_length(bone, inverse_bind) - bone.length) / static_cast<double>(bones_.size());
    return sum;
  }

  /// Gives the median of how many times its length each bone was bound at.
  [[nodiscard]] double length_factor() const {
    std::vector<double> factors;
    for (const Bone& bone : bones_) {
      if (const double factor = bound_length(bone, as_stored) / bone.length; std::isnormal(factor))
        factors.push_back(factor);
    }
    return factors.empty() ? 1 : median_of(std::move(factors));
  }

  /// Gives the scale about the mesh's own origin that brings its parts nearest to their bones, by least squares.
  [[nodiscard]] double best_mesh_scale() const {
    double along = 0;
    double squares = 0;
    for (const auto& [joint, held, bone] : parts_) {
      const Eigen::Vector3d drawn = joint->skinning.linear() * held;
      along += drawn.dot(world(*joint) * bone - joint->skinning.translation());
      squares += drawn.squaredNorm();
    }
    return along / squares;
  }

 private:
  /// A part is what one joint holds of a mesh.
  struct Part {
    const BoundJoint* joint;
    Eigen::Vector3d held;  ///< The middle of its vertices is in the mesh's own space.
    Eigen::Vector3d bone;  ///< The middle of its bone is in the joint's own space.
  };

  struct Bone {
    const BoundJoint* parent;
    const BoundJoint* child;
    double length;  ///< The length is in metres, at rest.
  };

  [[nodiscard]] const Affine& world(const BoundJoint& joint) const { return rest_.world[joint.node]; }

  [[nodiscard]] double bound_length(const Bone& bone, const InverseBind& inverse_bind) const {
    const Eigen::Vector3d end = inverse_bind(*bone.child).inverse().translation();
    return (world(*bone.parent).linear() * (inverse_bind(*bone.parent) * end)).norm();
  }

  void add_bones(const Rig& rig, std::span<const BoundJoint> joints) {
    std::map<std::optional<NodeIndex>, const BoundJoint*> by_node;
    for (const BoundJoint& joint : joints) {
      if (joint.is_measured() && joint.carries_weight) by_node.emplace(joint.node, &joint);
    }
    for (const auto& [node, joint] : by_node) {
      if (const auto parent = by_node.find(rig.nodes[*node].parent); parent != by_node.end())
        bones_.push_back(
            {parent->second, joint, (world(*joint).translation() - world(*parent->second).translation()).norm()});
    }
  }

  const Pose& rest_;
  std::vector<Part> parts_;
  std::vector<Bone> bones_;
};

/// Gives the guess that fits best, if any is clearly better than the matrices as they are.
std::optional<Remedy> best_remedy(const Misfit& misfit, const Fitting& fitting, const Pose& rest) {
  std::vector<Remedy> remedies;
  if (misfit.cause == Cause::binds_absent)
    remedies.push_back({"made the bind matrices from the rest pose",
                        [&rest](const BoundJoint& joint) { return rest.world[joint.node].inverse(); }});
  if (misfit.cause == Cause::binds_not_inverted)
    remedies.push_back(
        {"inverted the bind matrices", [](const BoundJoint& joint) { return joint.inverse_bind.inverse(); }});
  // The lengths of bones give a factor closely, and the size of a mesh only roughly.
  auto factor = ratio_of_units(fitting.length_factor(), 0.05);
  if (!factor && misfit.cause == Cause::binds_in_other_units) factor = misfit.factor;
  if (factor) {
    const double scale = 1 / *factor;
    remedies.push_back(
        {fmt::format("scaled the positions in the bind matrices by {:.4g}", scale), [scale](const BoundJoint& joint) {
           Affine scaled = joint.inverse_bind;
           scaled.translation() *= scale;
           return scaled;
         }});
    remedies.push_back({fmt::format("scaled the bind matrices by {:.4g}, and the mesh with them", scale),
                        [scale](const BoundJoint& joint) { return Affine(joint.inverse_bind).prescale(scale); }});
  } else if (const auto scale = ratio_of_units(fitting.best_mesh_scale(), 0.2)) {
    remedies.push_back({fmt::format("scaled the mesh by {:.4g}, in its bind matrices", *scale),
                        [scale](const BoundJoint& joint) { return Affine(joint.inverse_bind).scale(*scale); }});
  }
  // Bones of the wrong length prove the matrices wrong. Without that, a guess has to halve the misfit.
  double least = fitting.misfit(as_stored) / (factor ? 1 : 2);
  std::optional<Remedy> best;
  for (const Remedy& remedy : remedies) {
    if (const double left = fitting.misfit(remedy.inverse_bind); left < least)
      std::tie(least, best) = std::pair(left, remedy);
  }
  return best;
}

/// Says whether two skins bind some of the same joints, and all of those in the same way.
bool are_bound_alike(const std::map<NodeIndex, const BoundJoint*>& one, std::span<const BoundJoint> other) {
  constexpr double kRounding = 1e-4;
  bool shares_a_joint = false;
  for (const BoundJoint& joint : other) {
    const auto same = one.find(joint.node);
    if (same != one.end() && !same->second->inverse_bind.isApprox(joint.inverse_bind, kRounding)) return false;
    shares_a_joint |= same != one.end();
  }
  return shares_a_joint;
}

/// Exporters often give each mesh of a character a skin of its own, and a small mesh says too little alone. So the
/// skins that are bound as `faulty` is, or are off for the same cause, are judged and mended together.
MeshesBySkin skins_like(RepairInput& input, std::size_t faulty) {
  const Characters& characters = input.analysis.characters();
  const auto& misfits = input.analysis.skin_fits().misfits;
  std::map<NodeIndex, const BoundJoint*> joints;
  for (const BoundJoint& joint : characters.skins[characters.meshes[faulty].skin]) joints.emplace(joint.node, &joint);
  MeshesBySkin skins;
  for (std::size_t i = 0; i < characters.meshes.size(); ++i) {
    const SkinnedMesh& mesh = characters.meshes[i];
    if (mesh.character != characters.meshes[faulty].character) continue;
    input.spend(characters.skins[mesh.skin].size());
    if ((misfits[i] && misfits[i]->cause == misfits[faulty]->cause) ||
        are_bound_alike(joints, characters.skins[mesh.skin]))
      skins[mesh.skin];
  }
  for (const SkinnedMesh& mesh : characters.meshes) {
    if (skins.contains(mesh.skin)) skins[mesh.skin].push_back(&mesh);
  }
  return skins;
}

double farthest_shift(RepairInput& input, const Meshes& meshes, std::span<const Affine> inverse_binds) {
  const Skin& skin = input.analysis.rig().skins[meshes.front()->skin];
  const std::vector<Affine> before = joint_matrices(skin, input.analysis.rest());
  std::vector<Affine> after;
  for (const NodeIndex joint : skin.joints)
    after.push_back(input.analysis.rest().world[joint] * inverse_binds[after.size()]);
  double farthest = 0;
  for (const SkinnedMesh* mesh : meshes) {
    for (const Surface& surface : mesh->surfaces) {
      const std::vector<float> points = input.floats(surface.vertices().positions);
      const Influences influences(surface.vertices(), skin);
      for (std::size_t vertex = 0; vertex < points.size() / 3; ++vertex) {
        const Eigen::Vector3d point = Eigen::Vector3f(&points[3 * vertex]).cast<double>();
        const double shift =
            (skinned_point(influences.of(vertex), after, point) - skinned_point(influences.of(vertex), before, point))
                .norm();
        if (std::isfinite(shift)) farthest = std::max(farthest, shift);
      }
    }
  }
  return farthest;
}

std::optional<Mending> rebind(Workshop& workshop, const MeshesBySkin& skins, const Remedy& remedy) {
  constexpr std::size_t kMatrix = 16;
  std::vector<Rewrite> rewrites;
  std::map<std::string, std::vector<float>> absent;
  double metres = 0;
  for (const auto& [index, meshes] : skins) {
    const Skin& skin = workshop.input.analysis.rig().skins[index];
    std::vector<float> numbers = skin.inverse_binds ? workshop.input.floats(*skin.inverse_binds)
                                                    : std::vector<float>(kMatrix * skin.joints.size());
    std::vector<Affine> binds;
    for (const BoundJoint& joint : workshop.input.analysis.characters().skins[index]) {
      const Affine bind = remedy.inverse_bind(joint);
      Eigen::Map<Eigen::Matrix4f> stored(&numbers[kMatrix * binds.size()]);
      binds.push_back(bind.matrix().cast<float>().allFinite() ? bind : joint.inverse_bind);
      stored << binds.back().matrix().cast<float>(), 0, 0, 0, 1;
    }
    metres = std::max(metres, farthest_shift(workshop.input, meshes, binds));
    std::string reference = fmt::format("/skins/{}/inverseBindMatrices", index);
    if (skin.inverse_binds) {
      rewrites.push_back(
          {std::move(reference), std::make_shared<const PackedData>(pack(skin.inverse_binds->format, numbers))});
    } else {
      absent.emplace(std::move(reference), std::move(numbers));
    }
  }
  const bool changed = workshop.rewrite_poses(rewrites);
  workshop.has_new_poses |= !absent.empty();
  for (const auto& [reference, numbers] : absent)
    workshop.editor.set_member(reference, std::to_string(workshop.editor.add_accessor({numbers, kMatrix})));
  return mended_if(changed || !absent.empty(),
                   remedy.message + (skins.size() > 1 ? fmt::format(", in {} skins", skins.size()) : ""),
                   {fmt::format("moves the skin onto its joints, by up to {} at rest", length_text(metres)), metres});
}

}  // namespace

Offer plan_binds(const Fault& fault) {
  const Analysis& analysis = fault.input.analysis;
  const std::vector<SkinnedMesh>& meshes = analysis.characters().meshes;
  fault.input.spend(meshes.size());
  std::optional<std::size_t> clearest;
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    if (meshes[i].skin == fault.index(1) &&
        (!clearest || meshes[i].survey.territories.size() > meshes[*clearest].survey.territories.size()))
      clearest = i;
  }
  // The mesh with the most joints shows the cause best. If that one fits, the matrices are not at fault.
  if (!clearest || !analysis.skin_fits().misfits[*clearest]) return {};
  const MeshesBySkin skins = skins_like(fault.input, *clearest);
  const auto remedy = best_remedy(*analysis.skin_fits().misfits[*clearest], Fitting(analysis, skins), analysis.rest());
  if (!remedy) return {};
  for (const auto& entry : skins) {
    const auto accessor = fault.root["skins"][entry.first]["inverseBindMatrices"].index();
    if (accessor && fault.input.users().is_compressed[*accessor]) return obstructed(kInCompressedData);
  }
  return {nullptr, [skins, remedy](Workshop& workshop) { return rebind(workshop, skins, *remedy); }};
}

}  // namespace rigcheck
