#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "json/json.hpp"

namespace rigcheck {

/// What an artist calls element `index` of a top-level array such as "nodes": `node "Hand"`, `clip 2`.
[[nodiscard]] std::string object_label(JsonRef root, std::string_view collection, std::size_t index);

/// Names the thing that a JSON pointer leads into.
class Subjects {
 public:
  /// `accessor_users` holds for each accessor a reference to it, or nothing. It has to outlive this object.
  explicit Subjects(JsonRef root, std::span<const JsonRef> accessor_users = {})
      : root_(root), accessor_users_(accessor_users) {}

  /// Such as `node "LeftSleeve"` or `mesh "Body", skin weights`; an accessor goes by the name of its first user. Empty
  /// for the asset as a whole.
  [[nodiscard]] std::string of(std::string_view pointer);

 private:
  [[nodiscard]] std::string of_animation(std::size_t index, const std::vector<std::string>& tokens);
  [[nodiscard]] const std::string& user_of_accessor(std::size_t index);

  JsonRef root_;
  std::span<const JsonRef> accessor_users_;
  std::vector<std::string> user_pointers_;  ///< The pointers of those users, which are found when first needed.
  std::optional<std::size_t> indexed_animation_;
  std::vector<JsonRef> sampler_channels_;  ///< Of `indexed_animation_`.
};

}  // namespace rigcheck
