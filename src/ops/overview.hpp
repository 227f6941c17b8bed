#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/figures.hpp"
#include "ops/asset_report.hpp"
#include "ops/check.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

/// An overview holds what `inspect` tells of a rig, beyond what can be read straight from the Rig.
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

  /// A figure is an amount that a target may limit.
  struct FigureAmount {
    Figure figure;
    std::uint64_t amount;
    std::string largest_part;  ///< This names the mesh, skin or image that has the most, if the figure has parts.
  };

  const Rig& rig;
  std::string uri;                           ///< The asset is shown under this name.
  SeverityCounts counts;                     ///< The asset has this many findings of each severity.
  std::string_view humanoid_source = {};     ///< The source is empty if the rig is not a humanoid.
  std::vector<std::string_view> roles = {};  ///< Each node has its VRM 1.0 bone name here, if it is a bone.
  std::vector<bool> is_joint = {};           ///< Each node's flag says whether it is a joint of a skin or a capture.
  std::vector<bool> has_mesh = {};           ///< Each node's flag says whether it has a mesh.
  std::vector<Step> constraints = {};        ///< The constraints are in the order of evaluation.
  std::vector<Extension> extensions = {};
  std::vector<FigureAmount> figures = {};
  /// Faults keep these things out of the rig, or leave them with no pose.
  std::vector<std::string_view> left_out = {};
  Humanoid humanoid = {};  ///< These are the bones that are declared or were found, even if they make no whole body.
  /// This says what was guessed about the bones, or why the rig is no whole humanoid.
  std::string humanoid_doubt = {};
  const Capture* capture = nullptr;  ///< This is set for a BVH file that can be played.
};

/// The overview refers to the asset, which has to outlive it.
[[nodiscard]] Overview make_overview(const CheckedAsset& asset, const AssetReport& report);

}  // namespace rigcheck
