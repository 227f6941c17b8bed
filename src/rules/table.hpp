// rules/ judges an asset. A rule reads the analysis, changes nothing and reports findings, so it gives the same
// findings whether it runs first, last or alone. Rules come in sets, one for each subject, and one table lists every
// set.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "analysis/analysis.hpp"

namespace rigcheck {

class RuleContext;
struct Profile;

/// The options say what the caller asks of the rules beyond the asset itself.
struct RuleOptions {
  std::span<const std::string> required_extensions = {};
  bool plays_clips = false;  ///< The caller will play every clip, so one that is too large to play is an error.
  std::span<const std::string> loop_patterns = {};  ///< A clip whose name matches one of these is meant to loop.
  std::span<const std::shared_ptr<const Profile>> targets = {};  ///< The asset has to suit each of these.
};

using RuleSet = void (*)(RuleContext&);

/// Lists every set of rules. Their order decides only the order in which findings of one severity are listed.
[[nodiscard]] std::span<const RuleSet> all_rule_sets();

/// Runs `sets` on an asset, side by side, unless the asset is not glTF 2. The findings come in the order of the sets.
void run_rules(std::span<const RuleSet> sets, const Analysis& analysis, const RuleOptions& options, Findings& findings);

}  // namespace rigcheck
