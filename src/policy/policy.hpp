// policy/ decides which findings count. Rules report all that they find, and a Policy turns rules off, regrades them
// and says which severities fail an asset. It is built in layers: a rigcheck.toml, its overrides for the asset's path,
// and last what the caller gives. A Baseline then removes the findings that were accepted earlier.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "findings/finding.hpp"
#include "policy/targets/profile.hpp"

namespace rigcheck {

/// Names the mildest severity that fails an asset. Each value is the number of severities that fail.
enum class FailOn : std::uint8_t { never, error, warning, information };

// Reads a level such as "warning". Throws UsageError, with a suggestion, for any other word.
[[nodiscard]] FailOn parse_fail_on(std::string_view word);
/// Gives the rules that match a code in any letter case, or a prefix and `*`. Throws UsageError, with a suggestion, if
/// none does.
[[nodiscard]] std::vector<Code> parse_codes(std::string_view pattern);

struct SeverityChange {
  /// Throws UsageError if the pattern matches no rule, or the level is not a severity.
  SeverityChange(std::string_view pattern, std::string_view level);

  std::vector<Code> codes;
  Severity severity;
  bool is_by_prefix;
};

/// Holds what one source says about judging assets. A source is the caller, or one table of a configuration.
struct Settings {
  std::optional<FailOn> fail_on;
  std::optional<bool> fail_on_unchecked;
  std::vector<Code> only;
  std::vector<Code> ignore;
  std::vector<SeverityChange> severities;
  std::vector<std::string> required_extensions;
  std::optional<std::vector<SharedProfile>> targets;  ///< A list, even an empty one, replaces the earlier targets.
  std::vector<std::string> loop_patterns;
};

/// Decides which findings are reported, how grave they are, and which fail an asset.
class Policy {
 public:
  Policy();

  /// Lays `settings` over those that were applied before, so that later ones win.
  void apply(const Settings& settings);

  /// Gives the severity that the finding counts with, or nothing if its rule is off.
  [[nodiscard]] std::optional<Severity> grade(const Finding& finding) const;
  [[nodiscard]] bool is_on(Code code) const { return rules_[static_cast<std::size_t>(code)].is_on; }
  [[nodiscard]] bool fails(Severity severity) const { return static_cast<int>(severity) < static_cast<int>(fail_on_); }
  [[nodiscard]] bool fails_on_unchecked() const { return fails_on_unchecked_; }
  [[nodiscard]] const std::vector<std::string>& required_extensions() const { return required_extensions_; }
  [[nodiscard]] const std::vector<SharedProfile>& targets() const { return targets_; }
  [[nodiscard]] const std::vector<std::string>& loop_patterns() const { return loop_patterns_; }

 private:
  struct RuleState {
    bool is_on = true;
    std::optional<Severity> severity;
  };

  [[nodiscard]] RuleState& state_of(Code code) { return rules_[static_cast<std::size_t>(code)]; }

  std::vector<RuleState> rules_;
  FailOn fail_on_ = FailOn::error;
  bool fails_on_unchecked_ = false;
  std::vector<std::string> required_extensions_;
  std::vector<SharedProfile> targets_;
  std::vector<std::string> loop_patterns_;
};

}  // namespace rigcheck
