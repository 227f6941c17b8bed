#pragma once

#include "base/notes.hpp"
#include "ops/asset_report.hpp"
#include "ops/check.hpp"
#include "ops/repairs/mending.hpp"

namespace rigcheck {

struct FixOptions {
  bool allows_unsafe = false;
  std::vector<Code> only = {};  ///< If there are any, only the findings of these rules are mended.
  std::vector<Code> ignore = {};
  std::optional<Path> root = std::nullopt;  ///< No resource outside this folder is read.
  /// The result is to be written here, and its URIs lead from that folder. By default it replaces the asset.
  std::optional<Path> output = std::nullopt;
  std::optional<Container> container = std::nullopt;  ///< By default the container stays the same.
  /// Without `allows_unsafe`, only the findings with these rules and pointers get unsafe repairs.
  std::set<std::pair<Code, std::string>> unsafe_at = {};
};

/// Holds all that is told of one asset, and none of its data.
struct FixReport {
  std::vector<Change> changes;
  AssetReport left;  ///< These are the findings of the mended asset. It fails if any is an error.
  std::size_t errors_before = 0;
  std::vector<Note> warnings = {};
};

struct FixResult {
  CheckedAsset asset;  ///< This is the mended asset. Its findings have moved to the report.
  FixReport report;
  /// If nothing was mended, and the container and the URIs could stay, these are the bytes that were given.
  BytePieces content;
};

/// Mends what can be mended. A fault in the asset, however grave, is left as a finding and is never thrown. `path`
/// names the asset, whose URIs are relative to the folder of that path. Throws UsageError if the container cannot hold
/// it.
[[nodiscard]] FixResult fix(SharedBytes bytes, const Path& path, const FixOptions& options, const Host& host);

}  // namespace rigcheck
