#pragma once

#include "ops/asset_report.hpp"
#include "ops/check.hpp"
#include "policy/rule_book.hpp"

namespace rigcheck {

struct ValidateOptions {
  AssetRules rules;
  /// The findings are wanted for a new baseline. Far more of them are kept, and none fails the asset.
  bool is_for_baseline = false;
};

struct Validation {
  CheckedAsset asset;  ///< Its findings have moved to the report.
  AssetReport report;
};

/// Checks an asset and decides whether it fails. A fault in the asset, however grave, is a finding and never an error.
/// `path` names the asset, and its URIs are relative to that folder.
[[nodiscard]] Validation validate(SharedBytes bytes, const Path& path, const ValidateOptions& options,
                                  const Host& host);

}  // namespace rigcheck
