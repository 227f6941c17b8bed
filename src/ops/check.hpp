#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "findings/finding.hpp"
#include "gltf/document.hpp"
#include "rig/pose_gap.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

class SchemaRegistry;

struct CheckOptions {
  std::optional<std::filesystem::path> root;  ///< No resource outside this folder is read.
  bool load_clips = false;                    ///< Even if no rule needs them.
  const SchemaRegistry* schemas = nullptr;    ///< Null for those that are built in.
  std::span<const std::string> required_extensions = {};
  std::size_t threads = 1;  ///< For the data of this one asset.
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
[[nodiscard]] CheckedAsset check_asset(FileBytes file, const std::filesystem::path& path, const CheckOptions& options);

}  // namespace rigcheck
