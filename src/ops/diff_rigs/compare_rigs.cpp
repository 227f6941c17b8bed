#include "ops/diff_rigs/compare_rigs.hpp"

#include "ops/diff_rigs/clips/clip_changes.hpp"
#include "ops/diff_rigs/extensions/extension_changes.hpp"
#include "ops/diff_rigs/match/clip_match.hpp"
#include "ops/diff_rigs/meshes/mesh_changes.hpp"
#include "ops/diff_rigs/node_changes.hpp"

namespace rigcheck {

RigChanges compare_rigs(const Analysis& before, const Analysis& after, const GivenTolerance& tolerance) {
  using namespace diffing;
  const Comparison both(before, after, tolerance);
  RigChanges result{both.tolerance, both.motion_tolerance};
  Changes& changes = result.changes;
  compare_nodes(both, changes);
  const MeshLinks meshes = compare_meshes(both, changes);
  const Pairs clips = match_clips(both);
  const Objects objects(both, meshes, clips);
  compare_extensions(objects, changes);
  result.largest_motion = compare_clips(objects, changes);
  std::ranges::stable_sort(changes, {}, [](const RigChange& change) { return std::pair(change.kind, change.topic); });
  return result;
}

}  // namespace rigcheck
