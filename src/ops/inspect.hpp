#pragma once

#include "ops/overview.hpp"

namespace rigcheck {

struct InspectOptions {
  std::optional<Path> root;  ///< No resource outside this folder is read.
};

struct Inspection {
  CheckedAsset asset;  ///< Its findings have moved to the report.
  AssetReport report;  ///< It holds what `validate` would find with no configuration.
  Overview overview;
};

/// Describes a rig as it is understood here, faults and all. `path` names the asset, and its URIs are relative to that
/// folder. Throws FaultyAsset if the bytes cannot be read as glTF at all.
[[nodiscard]] Inspection inspect(SharedBytes bytes, const Path& path, const InspectOptions& options, const Host& host);

}  // namespace rigcheck
