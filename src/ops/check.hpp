#pragma once

#include <memory>
#include <optional>

#include "analysis/analysis.hpp"
#include "base/io/host.hpp"
#include "findings/finding.hpp"
#include "rules/options.hpp"

namespace rigcheck {

struct CheckOptions {
  std::optional<Path> root;  ///< No resource outside this folder is read.
  RuleOptions rules = {};
  const SchemaRegistry* schemas = nullptr;  ///< If it is null, those that are built in are used.
  FindingSieve sieve = {};
};

/// An asset that has been read, analysed and judged.
struct CheckedAsset {
  std::unique_ptr<const Analysis> analysis;
  Findings findings;  ///< They have their subjects and places, are folded, and come worst first.

  [[nodiscard]] const Document& document() const { return analysis->document(); }
  [[nodiscard]] const Rig& rig() const { return analysis->rig(); }
};

/// Reads an asset and runs every rule on it. `path` names it, and its URIs are relative to that folder.
[[nodiscard]] CheckedAsset check_asset(SharedBytes file, const Path& path, const CheckOptions& options,
                                       const Host& host);

}  // namespace rigcheck
