#pragma once

#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>

#include "base/errors.hpp"
#include "json/parser.hpp"

namespace rigcheck {

/// A file in any Unicode encoding, as UTF-8 with no byte order mark. Throws UsageError.
[[nodiscard]] std::string read_text_file(const std::filesystem::path& path);

/// A small JSON file that a person wrote to go with an asset, such as a pose. It may be in any Unicode encoding.
/// Every fault throws UsageError, with the file, the line and the column.
class SideFile {
 public:
  /// Where a piece of a longer file lies.
  struct Excerpt {
    std::size_t line;
    std::string name;
  };

  explicit SideFile(const std::filesystem::path& path);
  /// `text` is UTF-8.
  SideFile(std::filesystem::path path, std::string text, Excerpt excerpt = {1, ""});

  [[nodiscard]] JsonRef root() const { return tree_.root(); }

  /// `file:line:column: message`, for the value at a JSON pointer.
  [[nodiscard]] std::string located(std::string_view pointer, std::string_view message) const;
  [[noreturn]] void fail(std::string_view pointer, std::string_view message) const;

  /// The result of `action`; a UsageError from it gets the place of the value at `pointer`.
  template <typename Action>
  [[nodiscard]] auto at(std::string_view pointer, const Action& action) const {
    try {
      return action();
    } catch (const UsageError& error) {
      throw UsageError(located(pointer, error.what()), error.details);
    }
  }

  /// `value` has to be an object in which no member is repeated. `what` names it in a message.
  void require_object(JsonRef value, std::string_view pointer, std::string_view what) const;
  /// Refuses any other member, and suggests the nearest.
  void allow_only(JsonRef object, std::string_view pointer, std::initializer_list<std::string_view> names) const;

 private:
  [[nodiscard]] std::string located_at(std::size_t offset, std::string_view message) const;

  std::filesystem::path path_;
  Excerpt excerpt_;
  std::string text_;  ///< UTF-8, with no byte order mark.
  JsonTree tree_;
};

}  // namespace rigcheck
