// analysis/ works out what is true of an asset: which parts are sound, what its data is used for and holds, and what
// was left out. Each answer is found once, when it is first asked for, and no answer depends on who asked before. Rules
// only read them, which is why rules can run in any order, and why an asset pays only for what is looked at.
#pragma once

#include <memory>
#include <vector>

#include "base/on_demand.hpp"
#include "gltf/document.hpp"
#include "gltf/views/node_tree.hpp"
#include "rig/pose_gap.hpp"
#include "schema/registry.hpp"
#include "schema/schema_result.hpp"

namespace rigcheck {

// These are only declared, so that the rules which need no pose do not have to compile Eigen.
struct Capture;
struct Characters;
struct ConstraintFaults;
struct DataScans;
struct DataUses;
class Hierarchy;
struct Humanoid;
struct InfluenceSurvey;
struct MeshStrays;
struct NodeRoles;
struct Pose;
struct Rig;
struct SkeletonSurvey;
struct SkinFits;
struct UnitsMismatch;

/// An Analysis holds an asset and all that is known of it. Several threads may read it at once.
struct Analysis {
  /// `is_version_2` says whether the asset is to be read as glTF 2, and so to be checked against its schemas.
  /// `motion` is given for a BVH file, whose document holds only its path and its bytes.
  Analysis(Document asset, std::shared_ptr<const SchemaRegistry> schemas, bool is_version_2, std::size_t most_threads,
           std::shared_ptr<const Capture> motion = nullptr);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  const Document document;
  const std::shared_ptr<const SchemaRegistry> registry;
  const std::shared_ptr<const Capture> capture;  ///< This is null unless the asset is a BVH file.
  /// If the asset is no glTF 2 object, no rule applies to it, and only a capture gives it a rig.
  const bool is_gltf;
  /// The result of the schema check says which JSON values are sound. The tree and the data can be analysed while the
  /// check runs, and all else only once its result is here.
  SchemaResult schema;
  const std::size_t threads;  ///< So many threads may work on this asset.

  const OnDemand<NodeTree> tree;
  const OnDemand<DataUses> data_uses;
  const OnDemand<DataScans> data_scans;
  /// These are the weights that an engine would lose if it read four for each vertex.
  const OnDemand<InfluenceSurvey> over_four_influences;
  /// The rig has only the sound parts. Its clips and its meshes are in turn loaded on demand.
  const OnDemand<Rig> rig;
  const OnDemand<Pose> rest;
  const OnDemand<Hierarchy> hierarchy;
  const OnDemand<SkeletonSurvey> skeleton;  ///< Asking for the survey reads every weight.
  /// These are the bones that the asset declares, or else those that the survey found. Some or all may be missing.
  const OnDemand<Humanoid> humanoid;
  const OnDemand<ConstraintFaults> constraint_faults;
  /// The characters say which part of each skinned mesh each joint holds. Asking for them reads every weight.
  const OnDemand<Characters> characters;
  const OnDemand<SkinFits> skin_fits;
  const OnDemand<std::vector<MeshStrays>> strays;  ///< The entries match `Characters::meshes`.
  const OnDemand<NodeRoles> node_roles;
  const OnDemand<std::vector<UnitsMismatch>> units_mismatches;
  /// The gaps are the parts of the rig that a fault leaves without a pose. Asking for them loads the clips.
  const OnDemand<std::vector<PoseGap>> gaps;
};

}  // namespace rigcheck
