#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "base/errors.hpp"
#include "base/io/file_reader.hpp"
#include "json/parser.hpp"

namespace rigcheck {

/// A small JSON file that a person wrote to go with an asset, such as a pose. It may be in any Unicode encoding.
/// Every fault throws UsageError, with the file, the line and the column.
class SideFile {
 public:
  /// Where a piece of a longer file lies.
  struct Excerpt {
    std::size_t line;
    std::string name;
  };

  SideFile(const FileReader& files, const Path& path);
  /// `text` is UTF-8.
  SideFile(Path path, std::string text, Excerpt excerpt = {1, ""});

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
      throw error.reworded(located(pointer, error.what()));
    }
  }

  /// `value` has to be an object in which no member is repeated. `what` names it in a message.
  void require_object(JsonRef value, std::string_view pointer, std::string_view what) const;
  /// Refuses any other member, and suggests the nearest.
  void allow_only(JsonRef object, std::string_view pointer, std::initializer_list<std::string_view> names) const;

 private:
  [[nodiscard]] std::string located_at(std::size_t offset, std::string_view message) const;

  Path path_;
  Excerpt excerpt_;
  std::string text_;  ///< UTF-8, with no byte order mark.
  JsonTree tree_;
};

}  // namespace rigcheck
