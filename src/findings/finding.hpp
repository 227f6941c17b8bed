#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/limits.hpp"
#include "findings/rule.hpp"
#include "json/source_map.hpp"

namespace rigcheck {

struct ClipMoment {
  std::size_t animation = 0;
  double time = 0;  ///< Seconds.
};

struct Finding {
  Code code{};
  Severity severity{};
  Severity own_severity{};            ///< Before any regrading. It orders those that end up on one level.
  std::string pointer;                ///< JSON pointer; empty for the whole file.
  std::optional<std::size_t> offset;  ///< Stands in for the pointer, for a fault in the GLB container.
  std::optional<SourcePosition> position;
  SourceExcerpt excerpt;   ///< Empty unless there is a line to show.
  std::string subject;     ///< What an artist calls the thing. Derived from the pointer unless a rule sets it.
  std::string message;     ///< What is wrong.
  std::string detail;      ///< What was measured, if that needs a line of its own.
  std::string help;        ///< What to change.
  std::string unchecked;   ///< What could not be checked, if that is what this finding tells.
  std::string identity;    ///< For baselines: stands for the subject and the pointer, if node order decides those.
  std::string_view cause;  ///< A literal that the findings of several rules share, if one fault gives them all.
  std::vector<std::size_t>
      nodes;  ///< Those that it is about, beyond what its pointer tells. A loop ends with its first.
  std::optional<ClipMoment> moment;
  std::size_t count = 1;

  Finding& with_subject(std::string text);
  Finding& with_detail(std::string text);
  Finding& with_help(std::string text);
  Finding& with_unchecked(std::string what);
  Finding& with_cause(std::string_view literal);
  Finding& with_count(std::size_t repeats);
  Finding& with_nodes(std::vector<std::size_t> involved);
};

/// The number of findings of each severity, indexed by its value.
using SeverityCounts = std::array<std::size_t, 4>;

/// Which findings are kept. Only those that count use up the room, so that one which does not cannot hide one that
/// does.
struct FindingSieve {
  /// The severity that a finding counts with, or nothing. If it is not set, each counts with its own.
  std::function<std::optional<Severity>(const Finding&)> grade = nullptr;
  std::size_t room = limits::kFindingsPerSeverity;  ///< For each severity.
};

/// Collects the findings of one asset.
class Findings {
 public:
  Findings() = default;
  explicit Findings(FindingSieve sieve) : sieve_(std::move(sieve)) {}

  /// The result can be amended until the next call.
  Finding& add(Code code, std::string pointer, std::string message);
  Finding& add_at_offset(Code code, std::size_t offset, std::string message);

  /// Puts the last finding through the sieve, which has to wait until it can no longer be amended.
  void settle();
  /// Folds exact repeats into one finding with a count, and sorts worst first, otherwise in the order found.
  void fold_and_sort();

  [[nodiscard]] std::vector<Finding>& items() { return items_; }
  [[nodiscard]] const std::vector<Finding>& items() const { return items_; }
  /// Those that count, but for which there was no room.
  [[nodiscard]] const SeverityCounts& left_out() const { return left_out_; }
  /// What could not be checked, by any finding, kept or not.
  [[nodiscard]] const std::set<std::string>& unchecked() const { return unchecked_; }

 private:
  [[nodiscard]] bool take_room(const Finding& finding);

  FindingSieve sieve_;
  std::vector<Finding> items_;
  bool is_settled_ = true;
  SeverityCounts kept_{};
  std::vector<SeverityCounts> kept_by_rule_;  ///< Empty until there is a finding.
  SeverityCounts left_out_{};
  std::set<std::string> unchecked_;
};

/// With the severity and the help that the catalogue gives its rule.
[[nodiscard]] Finding make_finding(Code code, std::string pointer, std::string message);

[[nodiscard]] SeverityCounts count_by_severity(const std::vector<Finding>& findings);

/// The message, led by the subject unless it names that itself.
[[nodiscard]] std::string headline(const Finding& finding);

/// The headline and the detail as one sentence, for formats that have one field for both.
[[nodiscard]] std::string full_message(const Finding& finding);

}  // namespace rigcheck
