// cli/commands/ has one source file for each command, which calls the library and writes the result. A command with
// many flags keeps them as they were typed, in a struct such as BakeFlags, and works out their meaning in a separate
// step. Flags that do not fit together are thus refused before any asset is read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/flags.hpp"
#include "ops/bake.hpp"
#include "report/frames/frame_report.hpp"

namespace rigcheck::cli {

/// Holds the flags of `bake`, as they were typed.
struct BakeFlags {
  std::vector<std::string> files;
  std::optional<std::string> output;
  std::optional<std::string> report;
  std::optional<std::string> preview;
  std::vector<std::string> animations;
  std::optional<std::string> time;
  std::optional<std::string> pose;
  std::optional<std::string> motion;
  std::optional<std::string> motion_rest;
  std::optional<std::string> trackers;
  std::optional<std::string> sit;
  std::optional<std::string> look_at;
  std::optional<std::string> look_chain;
  std::optional<std::string> look_forward;
  std::optional<std::string> look_up;
  std::optional<std::string> look_offset;
  std::optional<std::string> look_joint_weight;
  std::optional<std::string> look_weight;
  std::optional<std::string> look_limit;
  std::optional<std::string> humanoid;
  std::optional<std::string> motion_humanoid;
  std::vector<std::string> thickness;
  std::optional<std::string> spring_rate;
  std::optional<std::string> fps;
  std::optional<std::string> tolerance_degrees;
  std::optional<std::string> tolerance_metres;
  std::optional<std::string> root;
  std::string colour = "auto";
  bool rest = false;
  bool plant_feet = false;
  bool sit_arms = false;
  bool no_mesh = false;
  bool springs = false;
  bool all_nodes = false;
  bool markers = false;
  bool strip = false;
  bool apply = false;
  bool in_place = false;
  bool verbose = false;
};

[[nodiscard]] std::vector<Flag> declare_bake_flags(BakeFlags& flags);

/// Holds what the flags of `bake` mean, in the library's terms.
struct BakeRequest {
  std::string input;
  BakeOptions options;
  FrameReportOptions frames;
};

/// Throws UsageError for all that can be refused before the asset is read.
[[nodiscard]] BakeRequest interpret(const BakeFlags& flags);

}  // namespace rigcheck::cli
