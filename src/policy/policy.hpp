#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "findings/finding.hpp"

namespace rigcheck {

/// The values are the number of severities that fail.
enum class FailOn : std::uint8_t { never, error, warning, information };

// Each of these throws UsageError, with a suggestion.
[[nodiscard]] FailOn parse_fail_on(std::string_view word);
/// A code in any letter case, or a prefix and `*`.
[[nodiscard]] std::vector<Code> parse_codes(std::string_view pattern);

struct SeverityChange {
  /// Throws UsageError.
  SeverityChange(std::string_view pattern, std::string_view level);

  std::vector<Code> codes;
  Severity severity;
  bool is_by_prefix;
};

/// What one source says about judging assets: the flags, or one table of a configuration.
struct Settings {
  std::optional<FailOn> fail_on;
  std::optional<bool> fail_on_unchecked;
  std::vector<Code> only;
  std::vector<Code> ignore;
  std::vector<SeverityChange> severities;
  std::vector<std::string> required_extensions;
};

/// Which findings are reported, how grave they are, and which fail an asset.
class Policy {
 public:
  Policy();

  /// Later settings win.
  void apply(const Settings& settings);

  /// The severity that it counts with; nothing if its rule is off.
  [[nodiscard]] std::optional<Severity> grade(const Finding& finding) const;
  [[nodiscard]] bool is_on(Code code) const { return rules_[static_cast<std::size_t>(code)].is_on; }
  [[nodiscard]] bool fails(Severity severity) const { return static_cast<int>(severity) < static_cast<int>(fail_on_); }
  [[nodiscard]] bool fails_on_unchecked() const { return fails_on_unchecked_; }
  [[nodiscard]] const std::vector<std::string>& required_extensions() const { return required_extensions_; }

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
};

}  // namespace rigcheck
