#include "ops/inspect.hpp"

#include "import/bvh/capture.hpp"

namespace rigcheck {

Inspection inspect(SharedBytes bytes, const Path& path, const InspectOptions& options, const Host& host) {
  CheckedAsset asset = check_asset(std::move(bytes), path, {options.root, {.plays_clips = true}}, host);
  const Capture* capture = asset.analysis->capture.get();
  if (capture != nullptr ? !capture->file : !asset.document().root().is_object()) {
    throw FaultyAsset(ErrorCode::not_gltf,
                      path.string() + " cannot be read as " + (capture != nullptr ? "BVH" : "glTF"), path.string(),
                      {asset.findings.items().at(0)});
  }
  AssetReport report = make_default_report(asset);
  Overview overview = make_overview(asset, report);
  return {std::move(asset), std::move(report), std::move(overview)};
}

}  // namespace rigcheck
