#pragma once

#include "ops/overview.hpp"

namespace rigcheck {

struct InspectOptions {
  std::optional<Path> root;  ///< No resource outside this folder is read.
};

struct Inspection {
  CheckedAsset asset;  ///< The asset's findings have moved to the report.
  AssetReport report;  ///< The report holds what `validate` would find with no configuration.
  Overview overview;
};

/// Describes a rig as this library understands it, faults and all. `path` names the asset, whose URIs are relative to
/// the folder of that path. Throws FaultyAsset if the bytes cannot be read as glTF or as BVH.
[[nodiscard]] Inspection inspect(SharedBytes bytes, const Path& path, const InspectOptions& options, const Host& host);

}  // namespace rigcheck
