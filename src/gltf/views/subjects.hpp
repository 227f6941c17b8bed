#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "json/json.hpp"

namespace rigcheck {

/// Gives what an artist calls element `index` of a top-level array, such as `node "Hand"` or `clip 2`.
[[nodiscard]] std::string object_label(JsonRef root, std::string_view collection, std::size_t index);

/// Names the thing that a JSON pointer leads into.
class Subjects {
 public:
  /// `accessor_users` holds, for each accessor, a JSON value that refers to it, if any. It must outlive this object.
  explicit Subjects(JsonRef root, std::span<const JsonRef> accessor_users = {})
      : root_(root), accessor_users_(accessor_users) {}

  /// Gives a name such as `node "LeftSleeve"` or `mesh "Body", skin weights`. An accessor goes by the name of its first
  /// user, and the asset as a whole has an empty name.
  [[nodiscard]] std::string of(std::string_view pointer);

 private:
  [[nodiscard]] std::string of_animation(std::size_t index, const std::vector<std::string>& tokens);
  [[nodiscard]] const std::string& user_of_accessor(std::size_t index);

  JsonRef root_;
  std::span<const JsonRef> accessor_users_;
  std::vector<std::string> user_pointers_;  ///< The JSON pointers of `accessor_users_` are found when first needed.
  std::optional<std::size_t> indexed_animation_;
  std::vector<JsonRef> sampler_channels_;  ///< Each sampler of `indexed_animation_` has its first channel here.
};

}  // namespace rigcheck
