#pragma once

#include <set>

#include "ops/diff_rigs/extensions/list_match.hpp"

namespace rigcheck::diffing {

/// A difference is one member of an extension's object that does not mean what it did.
struct Difference {
  ChangeKind kind = ChangeKind::changed;
  std::string_view extension;
  std::string pointer;  ///< This JSON pointer leads to the member in the earlier version.
  std::string words;    ///< The words follow the name of the member, as in "was 1, and is now 0.5".
};

/// Walks two versions of an extension's object together with its schema, whose `x-index` says what is a reference.
class ValueWalk {
 public:
  explicit ValueWalk(const Objects& objects) : objects_(objects), both_(objects.both), lists_(objects) {}

  /// `host` is the kind of object that is extended, and `pointer` leads to `before`.
  void compare_extension(std::string_view name, std::string_view host, const std::string& pointer, JsonRef before,
                         JsonRef after);

  [[nodiscard]] const std::vector<Difference>& differences() const { return differences_; }

 private:
  /// A place is one value in both versions. Either may be absent.
  struct Place {
    std::string_view extension;
    std::string pointer;
    std::string_view name;  ///< This is the name of the member, or for an item that of its list.
    const Schema* schema = nullptr;
    JsonRef before;
    JsonRef after;

    [[nodiscard]] Place member(std::string_view key) const;
    [[nodiscard]] Place item(std::size_t index, JsonRef other) const;
  };

  void compare(Place place);
  void compare_members(const Place& place);
  void compare_inner_extensions(const Place& place);
  void compare_items(const Place& place);
  void compare_indexed_items(const Place& place);
  void compare_material_settings(const Place& place);
  void compare_reference(const Place& place, std::string_view list);
  /// Compares a morph target bind, whose `index` counts within the mesh that its `owner` member leads to.
  void compare_bind(const Place& place, std::string_view owner);
  void add(ChangeKind kind, const Place& place, std::string words);

  const Objects& objects_;
  const Comparison& both_;
  ListMatcher lists_;
  std::set<std::pair<const Json*, const Json*>> followed_;  ///< References have led to these pairs of items.
  std::vector<Difference> differences_;
};

}  // namespace rigcheck::diffing
