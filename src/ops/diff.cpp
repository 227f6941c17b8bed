#include "ops/diff.hpp"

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
  CheckedAsset earlier = read(std::move(before), options, host);
  CheckedAsset later = read(std::move(after), options, host);
  RigChanges changes = compare_rigs(*earlier.analysis, *later.analysis, options.tolerance);
  return {std::move(changes), std::move(earlier), std::move(later)};
}

}  // namespace rigcheck
