#include "ops/diff.hpp"

#include "ops/diff_rigs/clips/clip_changes.hpp"
#include "ops/diff_rigs/extensions/extension_changes.hpp"
#include "ops/diff_rigs/match/clip_match.hpp"
#include "ops/diff_rigs/meshes/mesh_changes.hpp"
#include "ops/diff_rigs/node_changes.hpp"

namespace rigcheck {
namespace {

CheckedAsset read(DiffInput input, const DiffOptions& options, const Host& host) {
  // The comparison asks the analysis itself what is sound, so no rule has to run.
  CheckedAsset asset = check_asset(std::move(input.bytes), input.path, {.root = options.root, .rule_sets = {}}, host);
  require_readable(asset);
  if (!asset.analysis->is_gltf && !asset.analysis->capture) {
    throw FaultyAsset(ErrorCode::not_gltf, input.path.string() + " cannot be read as glTF 2", input.path.string(),
                      asset.findings.items());
  }
  return asset;
}

}  // namespace

RigDiff diff(DiffInput before, DiffInput after, const DiffOptions& options, const Host& host) {
  using namespace diffing;
  RigDiff result{read(std::move(before), options, host), read(std::move(after), options, host)};
  const Comparison both(*result.before.analysis, *result.after.analysis, options.tolerance);
  result.tolerance = both.tolerance;
  result.motion_tolerance = both.motion_tolerance;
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
