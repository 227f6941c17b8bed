#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "json/parser.hpp"

namespace rigcheck {

/// Edits JSON and disturbs nothing else in it: numbers keep their digits, and members their order and their repeats.
/// New values are given as JSON text. Adding to an object or an array moves its direct members, but not theirs.
/// A value that has to be an object or an array, and is not, throws AssetError.
class JsonEditor {
 public:
  /// `text` has to be valid JSON.
  explicit JsonEditor(std::string_view text) : tree_(text, NumberMode::verbatim) {}

  [[nodiscard]] Json& root() { return tree_.editable(); }
  /// Gives the last member of that name, or null if there is none or `object` is not an object.
  [[nodiscard]] static Json* find(Json& object, std::string_view name);
  /// Gives null if the pointer leads to nothing.
  [[nodiscard]] static Json* at_pointer(Json& top, std::string_view pointer);
  [[nodiscard]] static Json& element(Json& object, std::string_view array, std::size_t index);

  /// Replaces a member where it stands, or adds it at the end.
  Json& set(Json& object, std::string_view name, std::string_view json);
  void set_string(Json& object, std::string_view name, std::string_view text);
  /// Adds to the array of that name, which is made if it is absent, and gives the new index.
  std::size_t append(Json& object, std::string_view array, std::string_view json);
  void rename(Json& object, std::string_view name, std::string_view new_name);
  static void remove(Json& object, std::string_view name);

  /// Visits `top` and every object inside it, except those in `extras`. The visitor may change only plain values.
  static void for_each_object(Json& top, const std::function<void(Json&)>& visit);

 private:
  [[nodiscard]] Json parse(std::string_view json);
  [[nodiscard]] Json copy_of(const Json& value);
  [[nodiscard]] Json string_value(std::string_view text);
  Json& put(Json& object, std::string_view name, Json value);

  JsonTree tree_;
};

}  // namespace rigcheck
