#pragma once

#include <span>
#include <string>
#include <vector>

#include "ops/asset_report.hpp"

namespace rigcheck {

// A sheet is the JSON from which the viewer lists the findings of one file.

/// More findings than this are of no use to a reader, and slow a browser down.
inline constexpr std::size_t kMostShownFindings = 500;

/// Gives the findings that a sheet lists, worst first. Each rule gets its turn, so that a flood of one hides no other.
[[nodiscard]] std::vector<Finding> shown_findings(const AssetReport& report, std::size_t most = kMostShownFindings);

[[nodiscard]] std::string sheet_json(const CheckedAsset& asset, const AssetReport& report,
                                     std::span<const Finding> shown);
[[nodiscard]] std::string unreadable_sheet_json(std::string_view uri, std::string_view reason);

}  // namespace rigcheck
