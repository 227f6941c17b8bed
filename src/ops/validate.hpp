#pragma once

#include "ops/asset_report.hpp"
#include "ops/check.hpp"
#include "policy/rule_book.hpp"

namespace rigcheck {

struct ValidateOptions {
  AssetRules rules;
  /// Set this if the findings are for a new baseline. Far more of them are then kept, and none fails the asset.
  bool is_for_baseline = false;
  std::optional<Container> container = std::nullopt;  ///< By default, the content decides how the bytes are read.
};

struct Validation {
  CheckedAsset asset;  ///< The asset's findings have moved to the report.
  AssetReport report;
};

/// Checks an asset and decides whether it fails. A fault in the asset, however grave, is a finding and is never thrown.
/// `path` names the asset, whose URIs are relative to the folder of that path.
[[nodiscard]] Validation validate(SharedBytes bytes, const Path& path, const ValidateOptions& options,
                                  const Host& host);

}  // namespace rigcheck
