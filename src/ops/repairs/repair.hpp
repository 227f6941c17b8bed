// ops/repairs/ mends what the rules have found. A planner looks at one finding and offers a repair, which is a function
// that makes typed edits. Planning changes nothing, so `validate` uses the same planners to say what can be mended.
// A repair need not be sure of the rest of the asset, since the asset is checked again before its edits are kept.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "findings/codes.hpp"
#include "findings/finding.hpp"
#include "gltf/edit/data_editor.hpp"
#include "ops/repairs/mending.hpp"
#include "ops/repairs/repair_input.hpp"

namespace rigcheck {

/// Holds what the repairs of one round work with.
struct Workshop {
  RepairInput& input;
  AssetEditor& editor;
  DataEditor& data;
  std::map<std::string, std::size_t> tallies = {};
  /// New weights are measured in the poses that were read, so they wait for the next round once this is set.
  bool has_new_poses = false;

  /// Counts the earlier calls with this key.
  std::size_t tally(const std::string& key) { return tallies[key]++; }
  /// Several findings may ask for one job. This is true for the first of them.
  bool is_first(const std::string& job) { return tally(job) == 0; }
  /// This is `data.rewrite`, for keys or bind matrices that then put the skin elsewhere.
  bool rewrite_poses(std::span<const Rewrite> rewrites) {
    const bool changed = data.rewrite(rewrites);
    has_new_poses |= changed;
    return changed;
  }
};

/// A repair gives nothing if it changed nothing, as when an earlier one in its round has done or taken its job.
using Repair = std::function<std::optional<Mending>(Workshop&)>;

/// An offer says what can be done about one finding. If it has both repairs, each mends a part.
struct Offer {
  Repair safe = nullptr;
  Repair unsafe = nullptr;
  std::string obstacle = {};       ///< This says why some or all of the fault has to stay, if it has to.
  bool comes_with_saving = false;  ///< Whenever the asset is saved, the safe repair is made, asked for or not.
  /// The unsafe repair gives no effect. It gets a round of its own, and the asset is compared before and after that.
  bool is_measured_by_comparing = false;

  [[nodiscard]] bool is_empty() const { return !safe && !unsafe && obstacle.empty(); }
};

inline constexpr std::string_view kInCompressedData =
    "the fault lies inside compressed data; mend the file before it is compressed";

[[nodiscard]] inline Offer obstructed(std::string_view obstacle) {
  return {nullptr, nullptr, std::string(obstacle)};
}

/// Gives `message` as the result of a repair if `changed` is set.
[[nodiscard]] inline std::optional<Mending> mended_if(bool changed, std::string message, Effect effect = {}) {
  return changed ? std::optional(Mending{std::move(message), std::move(effect)}) : std::nullopt;
}

/// Says what it would take to mend one element of some data.
enum class Need : std::uint8_t { nothing, safe_repair, unsafe_repair, more_than_we_know };

/// Says whether a quaternion of this length is a rotation that was only scaled. A very short one is noise, and a long
/// one has more likely been filled with angles than scaled.
[[nodiscard]] inline bool is_scaled_rotation(double length) {
  return length >= 1e-3 && length <= 10;
}

/// Sums up the needs of all the elements.
class Needs {
 public:
  void add(Need need) { bits_ |= 1U << static_cast<unsigned>(need); }
  [[nodiscard]] bool has(Need need) const { return (bits_ >> static_cast<unsigned>(need) & 1U) != 0; }

  /// Makes the offer that meets these needs. `repair` gives the repair for the elements that have one need.
  [[nodiscard]] Offer offer(const std::function<Repair(Need)>& repair, std::string_view obstacle = {}) const {
    return {has(Need::safe_repair) ? repair(Need::safe_repair) : nullptr,
            has(Need::unsafe_repair) ? repair(Need::unsafe_repair) : nullptr,
            std::string(has(Need::more_than_we_know) ? obstacle : "")};
  }

 private:
  unsigned bits_ = 0;
};

/// A fault is a finding with its place in the asset, as a planner sees it. It is gone by the time that a repair runs.
struct Fault {
  Fault(RepairInput& asset, const Finding& found);

  /// Says whether the pointer starts with these tokens, where "*" stands for an index into a list that has it.
  [[nodiscard]] bool is_within(std::initializer_list<std::string_view> tokens) const;
  [[nodiscard]] bool is_at(std::initializer_list<std::string_view> tokens) const {
    return path.size() == tokens.size() && is_within(tokens);
  }
  /// Gives a token that is known to be an index.
  [[nodiscard]] std::size_t index(std::size_t token) const;
  /// Gives the pointer that the first `length` tokens make.
  [[nodiscard]] std::string prefix(std::size_t length) const;
  /// Gives the accessor that the pointer leads into, or that the value there refers to.
  [[nodiscard]] std::optional<std::size_t> accessor() const;

  RepairInput& input;
  const Finding& finding;
  const JsonRef root;
  const JsonRef value;  ///< The pointer leads to this value.
  const std::vector<std::string> path;
};

/// A planner gives an empty offer for a finding that it has no repair for.
using Planner = Offer (*)(const Fault&);

}  // namespace rigcheck
