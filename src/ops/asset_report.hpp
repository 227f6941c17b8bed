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

/// All that the output formats say of one asset. It does not keep the asset's data.
struct AssetReport {
  std::string uri;  ///< The name to show.
  Container container = Container::text;
  std::vector<Finding> findings;
  SeverityCounts left_out = {};          ///< Findings that count, but for which there was no room.
  std::set<std::string> unchecked = {};  ///< What could not be checked.
  std::size_t baselined = 0;             ///< Findings that a baseline took out.
  std::size_t failing = 0;               ///< The first so many findings fail it.
  bool fails = false;
  std::string attachment = {};  ///< An output format may keep here what else it needs of the asset.

  [[nodiscard]] bool is_truncated() const { return left_out != SeverityCounts{}; }
  /// Decides whether it fails, and adds a finding for those that were left out. Call it after any baseline.
  void judge(const Policy& policy);
};

/// Takes the findings out of the asset.
[[nodiscard]] AssetReport make_report(CheckedAsset& asset);
/// For commands that judge nothing: the findings that `validate` lists with no configuration.
[[nodiscard]] AssetReport make_default_report(CheckedAsset& asset);

}  // namespace rigcheck
