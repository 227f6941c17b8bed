#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ops/asset_report.hpp"
#include "ops/check.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

/// What `inspect` tells of a rig, beyond what the Rig holds as it is.
struct Overview {
  struct Step {
    const Constraint* constraint;
    bool is_on_loop;
  };

  struct Extension {
    std::string_view name;
    bool is_checked;
    bool is_required;
  };

  const Rig& rig;
  std::string uri;                           ///< The name to show for the asset.
  SeverityCounts counts;                     ///< The numbers of its findings.
  std::string_view humanoid_source = {};     ///< Empty if it is no humanoid.
  std::vector<std::string_view> roles = {};  ///< By node: its bone's name in VRM 1.0, if it is one.
  std::vector<bool> is_joint = {};           ///< By node: whether a skin uses it.
  std::vector<bool> has_mesh = {};           ///< By node.
  std::vector<Step> constraints = {};        ///< In the order of evaluation.
  std::vector<Extension> extensions = {};
  std::vector<std::string_view> left_out = {};  ///< What faults keep out of the rig, or leave with no pose.
};

/// The overview refers to the asset, which has to outlive it.
[[nodiscard]] Overview make_overview(const CheckedAsset& asset, const AssetReport& report);

}  // namespace rigcheck
