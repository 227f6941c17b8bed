#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "findings/finding.hpp"
#include "gltf/file_kind.hpp"

namespace rigcheck {

struct CheckedAsset;
class Policy;

/// A report holds all that the output formats say of one asset. It does not keep the asset's data.
struct AssetReport {
  std::string uri;  ///< The asset is shown under this name.
  Container container = Container::text;
  std::vector<Finding> findings;
  SeverityCounts left_out = {};          ///< These findings count, but there was no room to list them.
  std::set<std::string> unchecked = {};  ///< Each entry names something that could not be checked.
  std::size_t baselined = 0;             ///< A baseline took out this many findings.
  std::size_t failing = 0;               ///< This many findings, at the start of the list, fail the asset.
  bool fails = false;
  bool is_capture = false;      ///< The asset is a BVH file.
  std::string attachment = {};  ///< An output format may keep here whatever else it needs of the asset.

  [[nodiscard]] bool is_truncated() const { return left_out != SeverityCounts{}; }
  /// Decides whether the asset fails, and adds a notice of the findings that were left out. Call it after any baseline
  /// has been applied.
  void judge(const Policy& policy);
};

/// Moves the findings out of the asset and into a report.
[[nodiscard]] AssetReport make_report(CheckedAsset& asset);
/// Reports the findings that `validate` would list with no configuration, for operations that judge nothing.
[[nodiscard]] AssetReport make_default_report(CheckedAsset& asset);

}  // namespace rigcheck
