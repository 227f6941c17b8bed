#pragma once

#include <optional>
#include <vector>

#include "base/io/path.hpp"
#include "findings/finding.hpp"
#include "gltf/document.hpp"
#include "rig/pose_gap.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

class SchemaRegistry;

struct CheckOptions {
  std::optional<Path> root;                 ///< No resource outside this folder is read.
  bool load_clips = false;                  ///< Even if no rule needs them.
  const SchemaRegistry* schemas = nullptr;  ///< Null for those that are built in.
  std::span<const std::string> required_extensions = {};

  FindingSieve sieve = {};
};

struct CheckedAsset {
  Document document;
  Findings findings;  ///< Located, folded and sorted.
  Rig rig;            ///< Holds the parts that are sound.
  std::vector<PoseGap> gaps;
  const SchemaRegistry* schemas = nullptr;  ///< Those that it was checked against.
};

/// Reads an asset and runs every rule on it. `path` names it, and its URIs are relative to that folder.
[[nodiscard]] CheckedAsset check_asset(SharedBytes file, const Path& path, const CheckOptions& options,
                                       const Host& host);

}  // namespace rigcheck
