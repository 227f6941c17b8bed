// findings/ is how the library says what is wrong with an asset. Each Finding comes from one rule in the catalogue,
// which is the only source of the codes, the default severities and the explanations. A check adds its findings to a
// collector and carries on; the collector drops those that do not count, bounds the rest and folds repeats.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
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
  double time = 0;  ///< The time is in seconds.
};

/// A sample holds some of the vertices of one primitive that a finding is about.
struct VertexSample {
  std::size_t mesh = 0;
  std::size_t primitive = 0;
  std::vector<std::uint32_t> indices;
};

/// An amendment is an edit of the JSON value at a finding's pointer that would put the finding right.
struct Amendment {
  enum class Kind : std::uint8_t { remove, replace, rename };

  Kind kind = Kind::remove;
  std::string text = {};  ///< This is the JSON that replaces the value, or the new name of its member.
  Safety safety = Safety::safe;
};

/// A Finding is one thing that a rule has to say about one place in an asset.
struct Finding {
  Code code{};
  Severity severity{};
  /// The finding had this severity before any regrading. It orders the findings that end up on one level.
  Severity own_severity{};
  std::string pointer;                ///< This JSON pointer is empty if the finding is about the whole file.
  std::optional<std::size_t> offset;  ///< For a fault in the GLB container, a byte offset replaces the pointer.
  std::optional<SourcePosition> position;
  SourceExcerpt excerpt;  ///< The excerpt is empty unless there is a line to show.
  /// The subject is what an artist calls the thing. It is derived from the pointer unless a rule sets it.
  std::string subject;
  std::string message;    ///< The message says what is wrong.
  std::string detail;     ///< The detail says what was measured, if that needs a line of its own.
  std::string help;       ///< The help says what to change.
  std::string unchecked;  ///< If the finding tells that something could not be checked, this names it.
  /// If node order decides the subject and the pointer, a baseline knows the finding by this text instead.
  std::string identity;
  std::string_view cause;  ///< If one fault gives findings of several rules, they share this string literal.
  /// The finding is also about these nodes, beyond what its pointer tells. A loop ends with its first node.
  std::vector<std::size_t> nodes;
  std::optional<ClipMoment> moment;
  std::vector<VertexSample> vertices;  ///< The samples hold at most `limits::kSampledVertices` in all.
  std::size_t count = 1;
  std::optional<Amendment> amendment;  ///< A rule that knows the right value gives it here.
  std::optional<Safety> fix;           ///< This is the kind of repair that it takes to mend the finding, if any can.
  std::string left_because;            ///< If `fix` has a repair for the rule and could not use it, this says why.

  Finding& with_subject(std::string text);
  Finding& with_detail(std::string text);
  Finding& with_help(std::string text);
  Finding& with_unchecked(std::string what);
  Finding& with_cause(std::string_view literal);
  Finding& with_count(std::size_t repeats);
  Finding& with_nodes(std::vector<std::size_t> involved);
};

/// Holds the number of findings of each severity, indexed by the value of the Severity.
using SeverityCounts = std::array<std::size_t, 4>;

/// Decides which findings are kept. Only those that count use up the room, so that one which does not cannot hide one
/// that does.
struct FindingSieve {
  /// Gives the severity that a finding counts with, or nothing to drop it. If this is not set, each keeps its own.
  std::function<std::optional<Severity>(const Finding&)> grade = nullptr;
  std::size_t room = limits::kFindingsPerSeverity;  ///< There is room for this many findings of each severity.
};

/// Collects the findings of one asset.
class Findings {
 public:
  Findings() = default;
  explicit Findings(FindingSieve sieve) : sieve_(std::move(sieve)) {}

  /// Adds a finding, which the caller can amend through the result until the next call.
  Finding& add(Code code, std::string pointer, std::string message);
  Finding& add_at_offset(Code code, std::size_t offset, std::string message);

  /// Puts the last finding through the sieve, which has to wait until it can no longer be amended.
  void settle();
  /// Gives an empty collector with the same sieve, for a check that runs beside others.
  [[nodiscard]] Findings branch() const { return Findings(sieve_); }
  /// Takes the findings of a branch, with the same outcome as if they had been added here.
  void absorb(Findings branch);
  /// Folds exact repeats into one finding with a count, and sorts worst first, otherwise in the order found.
  void fold_and_sort();

  [[nodiscard]] std::vector<Finding>& items() { return items_; }
  [[nodiscard]] const std::vector<Finding>& items() const { return items_; }
  /// Gives the number of findings that count but were dropped for lack of room.
  [[nodiscard]] const SeverityCounts& left_out() const { return left_out_; }
  /// Gives all that the findings say could not be checked, whether or not those findings were kept.
  [[nodiscard]] const std::set<std::string>& unchecked() const { return unchecked_; }

 private:
  [[nodiscard]] bool take_room(const Finding& finding);

  FindingSieve sieve_;
  std::vector<Finding> items_;
  bool is_settled_ = true;
  SeverityCounts kept_{};
  std::vector<SeverityCounts> kept_by_rule_;  ///< The list is empty until there is a finding.
  SeverityCounts left_out_{};
  std::set<std::string> unchecked_;
};

/// Makes a finding with the severity and the help that the catalogue gives its rule.
[[nodiscard]] Finding make_finding(Code code, std::string pointer, std::string message);

[[nodiscard]] SeverityCounts count_by_severity(const std::vector<Finding>& findings);

/// Gives the message, with the subject before it unless the message already names the subject.
[[nodiscard]] std::string headline(const Finding& finding);

/// Gives the headline and the detail as one sentence, for formats that have one field for both.
[[nodiscard]] std::string full_message(const Finding& finding);

}  // namespace rigcheck
