#include "ops/inspect.hpp"

namespace rigcheck {

Inspection inspect(SharedBytes bytes, const Path& path, const InspectOptions& options, const Host& host) {
  CheckedAsset asset = check_asset(std::move(bytes), path, {options.root, {.plays_clips = true}}, host);
  require_readable(asset);
  AssetReport report = make_default_report(asset);
  Overview overview = make_overview(asset, report);
  return {std::move(asset), std::move(report), std::move(overview)};
}

}  // namespace rigcheck
