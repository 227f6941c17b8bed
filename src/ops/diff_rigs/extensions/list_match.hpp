#pragma once

#include <unordered_map>

#include "ops/diff_rigs/objects.hpp"
#include "schema/schema.hpp"

namespace rigcheck::diffing {

/// Gives the name that an item of a list in an extension goes by, such as its `name` or its `bone`.
[[nodiscard]] std::string_view item_name(JsonRef item);

/// Gives the schema of the items of a list inside an extension of the root, from the JSON pointer of that list.
[[nodiscard]] const Schema* schema_of_items(const SchemaRegistry& registry, std::string_view list);

/// Pairs the items of lists in extensions, in which order means nothing: springs, colliders, binds and the like.
class ListMatcher {
 public:
  explicit ListMatcher(const Objects& objects) : objects_(objects) {}

  /// `items` is the schema of each item.
  [[nodiscard]] Pairs match(JsonRef before, JsonRef after, const Schema* items);

 private:
  /// A reading says what goes into a fingerprint.
  enum class Reading : std::uint8_t {
    meaning,  ///< All values count, and a reference counts as the thing that it leads to.
    text,     ///< All values count as they are written, which finds an item whose references were not renumbered.
    targets,  ///< Only the things that are referred to count.
  };

  [[nodiscard]] Fingerprint print_of(const Version& version, JsonRef value, const Schema* schema, Reading reading);
  [[nodiscard]] Fingerprint print_of_reference(const Version& version, JsonRef value, std::string_view list,
                                               Reading reading);

  const Objects& objects_;
  /// Many references may lead to one item of a list inside an extension, so its fingerprints are kept.
  std::array<std::unordered_map<const Json*, Fingerprint>, 3> known_;
};

}  // namespace rigcheck::diffing
