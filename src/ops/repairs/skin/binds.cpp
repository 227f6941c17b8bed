// This repair gives a skin the bind matrices that put its meshes back on its skeleton.
#include <fmt/format.h>

#include "analysis/skin/skin_fit.hpp"
#include "base/text/text.hpp"
#include "ops/repairs/planners.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

using Cause = Misfit::Cause;
using Meshes = std::vector<const SkinnedMesh*>;

/// A remedy is one guess at what the bind matrices should be.
struct Remedy {
  std::string message;
  std::function<Affine(const BoundJoint&)> inverse_bind;
};

/// Gives the ratio of two usual units that `factor` is within `share` of: millimetres, centimetres, inches and metres.
std::optional<double> ratio_of_units(double factor, double share) {
  for (const double ratio : {2.54, 10.0, 100 / 2.54, 100.0, 1000.0}) {
    for (const double either : {ratio, 1 / ratio}) {
      if (std::abs(factor / either - 1) < share) return either;
    }
  }
  return std::nullopt;
}

std::vector<Remedy> remedies_for(const Misfit& misfit, const Pose& rest) {
  if (misfit.cause == Cause::binds_absent)
    return {{"made the bind matrices from the rest pose",
             [&rest](const BoundJoint& joint) { return rest.world[joint.node].inverse(); }}};
  if (misfit.cause == Cause::binds_not_inverted)
    return {{"inverted the bind matrices", [](const BoundJoint& joint) { return joint.inverse_bind.inverse(); }}};
  // The lengths of bones give the factor closely, and the size of a mesh only roughly.
  const bool is_by_bones = misfit.cause == Cause::binds_in_other_units;
  const auto ratio = ratio_of_units(misfit.factor, is_by_bones ? 0.05 : 0.3);
  if (!is_by_bones && (misfit.cause != Cause::mesh_scaled || !ratio)) return {};
  const double scale = 1 / ratio.value_or(misfit.factor);
  if (!is_by_bones) {
    return {{fmt::format("scaled the mesh by {:.4g}, in its bind matrices", scale),
             [scale](const BoundJoint& joint) { return Affine(joint.inverse_bind).scale(scale); }}};
  }
  return {{fmt::format("scaled the positions in the bind matrices by {:.4g}", scale),
           [scale](const BoundJoint& joint) {
             Affine scaled = joint.inverse_bind;
             scaled.translation() *= scale;
             return scaled;
           }},
          {fmt::format("scaled the bind matrices by {:.4g}, and the mesh with them", scale),
           [scale](const BoundJoint& joint) { return Affine(joint.inverse_bind).prescale(scale); }}};
}

/// Adds up how far the vertices that each joint holds would be from its bone.
double misfit_with(const Analysis& analysis, const Meshes& meshes,
                   const std::function<Affine(const BoundJoint&)>& inverse_bind) {
  const Characters& characters = analysis.characters();
  double sum = 0;
  for (const SkinnedMesh* mesh : meshes) {
    for (const auto& [index, territory] : mesh->survey.territories) {
      const BoundJoint& joint = characters.skins[mesh->skin][index];
      if (!joint.is_measured() || joint.is_neutral || territory.vertices == 0) continue;
      const Eigen::Vector3d held = inverse_bind(joint) * territory.box.center().cast<double>();
      sum += (analysis.rest().world[joint.node].linear() * (held - characters.bones[joint.node].center())).norm();
    }
  }
  return sum;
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

std::optional<Mending> rebind(Workshop& workshop, const Meshes& meshes, const Remedy& remedy) {
  constexpr std::size_t kMatrix = 16;
  const std::size_t index = meshes.front()->skin;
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
  const double metres = farthest_shift(workshop.input, meshes, binds);
  const std::string reference = fmt::format("/skins/{}/inverseBindMatrices", index);
  const bool changed =
      skin.inverse_binds
          ? workshop.data.rewrite(std::array{
                Rewrite{reference, std::make_shared<const PackedData>(pack(skin.inverse_binds->format, numbers))}})
          : workshop.editor.set_member(reference, std::to_string(workshop.editor.add_accessor({numbers, kMatrix})));
  return mended_if(changed, remedy.message,
                   {fmt::format("moves the skin by up to {} at rest", length_text(metres)), metres});
}

}  // namespace

Offer plan_binds(const Fault& fault) {
  const Analysis& analysis = fault.input.analysis;
  const std::vector<SkinnedMesh>& all = analysis.characters().meshes;
  fault.input.spend(all.size());
  Meshes meshes;
  const Misfit* clearest = nullptr;
  std::size_t most_joints = 0;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i].skin != fault.index(1)) continue;
    const std::optional<Misfit>& misfit = analysis.skin_fits().misfits[i];
    meshes.push_back(&all[i]);
    // The mesh with the most joints shows the cause best. If that one fits, the matrices are not at fault.
    if (all[i].survey.territories.size() <= most_joints) continue;
    most_joints = all[i].survey.territories.size();
    clearest = misfit ? &*misfit : nullptr;
  }
  if (clearest == nullptr) return {};
  // A guess has to halve the misfit of all the skin's meshes together.
  double least = misfit_with(analysis, meshes, [](const BoundJoint& joint) { return joint.inverse_bind; }) / 2;
  std::optional<Remedy> best;
  for (const Remedy& remedy : remedies_for(*clearest, analysis.rest())) {
    if (const double misfit = misfit_with(analysis, meshes, remedy.inverse_bind); misfit < least)
      std::tie(least, best) = std::pair(misfit, remedy);
  }
  if (!best) return {};
  if (const auto accessor = fault.accessor(); accessor && fault.input.users().is_compressed[*accessor])
    return obstructed(kInCompressedData);
  return {nullptr, [meshes, remedy = *best](Workshop& workshop) {
            return workshop.is_first(fmt::format("binds of skin {}", meshes.front()->skin))
                       ? rebind(workshop, meshes, remedy)
                       : std::nullopt;
          }};
}

}  // namespace rigcheck
