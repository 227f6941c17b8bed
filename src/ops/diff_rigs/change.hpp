// diff_rigs/ says what became of a rig in a second version of its asset. An index means nothing across two files, so
// match/ first pairs things by what they are. Then the pairs are compared by their effect in world space, not by how
// they are stored: a dropped track or a rewritten bind matrix is a change only if something ends up elsewhere.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "animate/keys/world_error.hpp"

namespace rigcheck {

enum class ChangeKind : std::uint8_t { lost, redirected, changed, unchecked, added, note };

[[nodiscard]] constexpr bool is_harm(ChangeKind kind) {
  return kind <= ChangeKind::changed;
}

/// A topic is the part of a rig that a change is about.
enum class Topic : std::uint8_t {
  extension,
  bone,
  node,
  mesh,
  skin,
  morph_target,
  clip,
  rest_pose,
  bind_pose,
  weights,
  duration,
  motion,
  morph_motion,
  property_motion,
};

/// Names an object of the earlier asset.
struct NamedIndex {
  std::size_t index = 0;
  std::string name;
};

/// A measure says how large a change is, and where it is largest. Only the members that apply are set.
struct ChangeSize {
  std::optional<NamedIndex> clip = {};
  std::optional<double> time = {};  ///< The time is in seconds.
  std::optional<NamedIndex> node = {};
  std::optional<double> degrees = {};
  std::optional<double> metres = {};
  std::optional<double> scale = {};    ///< A length has changed by this share.
  std::optional<double> weight = {};   ///< A skin weight or a morph weight has changed by this much.
  std::optional<double> seconds = {};  ///< A clip has become this much longer.
};

/// A change stands for one cause. Its texts may quote an asset, and so are not yet safe to print.
struct RigChange {
  ChangeKind kind = ChangeKind::note;
  Topic topic = Topic::node;
  std::string message;
  std::vector<std::string> items = {};  ///< The cause has touched each of these things.
  std::string pointer = {};             ///< This JSON pointer leads to the first of them, in the earlier asset.
  ChangeSize measure = {};
};

using Changes = std::vector<RigChange>;

/// Words the sizes in a measure, as in `3.2 cm and 12.0°`.
[[nodiscard]] std::string amount_text(const ChangeSize& measure);

/// Adds a change about `items`, unless there are none. Its message is their count and then `one` or `several`.
void add_counted(Changes& changes, ChangeKind kind, Topic topic, std::vector<std::string> items, std::string_view one,
                 std::string_view several);

}  // namespace rigcheck
