#include "ops/check.hpp"

#include "import/gltf/load_rig.hpp"
#include "rules/core/core_rules.hpp"
#include "rules/rig/rig_rules.hpp"
#include "schema/checker.hpp"

namespace rigcheck {
namespace {

void check_content(CheckedAsset& asset, const CheckOptions& options, const Host& host) {
  const Document& document = asset.document;
  const SchemaRegistry& registry = *asset.schemas;
  if (!document.root() || !check_version(document, asset.findings)) {
    asset.gaps.push_back({"the asset", {""}});
    return;
  }
  const SchemaResult schema = check_schemas(document.root(), registry, asset.findings);
  if (!document.root().is_object()) {
    asset.gaps.push_back({"the asset", {""}});
    return;
  }
  const NodeTree tree(document.root()["nodes"]);
  check_core({document, registry, schema, tree, options.required_extensions, host.threads}, asset.findings);

  asset.rig = load_rig({document, schema, tree, options.load_clips}, asset.gaps, asset.findings);
  const Pose rest = rest_pose(asset.rig);
  const RigContext context{document, asset.rig, rest, asset.findings, asset.gaps, host.threads};
  check_constraints(context);
  check_bind_poses(context);
  check_humanoid(context);
  check_springs(context);
  check_seats(context);
  check_virtual_transforms(context);
}

}  // namespace

CheckedAsset check_asset(SharedBytes file, const Path& path, const CheckOptions& options, const Host& host) {
  CheckedAsset asset;
  asset.findings = Findings(options.sieve);
  asset.schemas = options.schemas != nullptr ? options.schemas : &built_in_schemas();
  asset.document = read_document(std::move(file), path, options.root, host, asset.findings);
  check_content(asset, options, host);
  asset.findings.fold_and_sort();
  blame_zeroed_buffers(asset.document, asset.findings);
  locate_findings(asset.document, asset.findings);
  return asset;
}

}  // namespace rigcheck
