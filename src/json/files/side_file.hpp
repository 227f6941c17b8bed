// json/files/ reads the JSON files that go with an asset, such as poses, recordings and baselines. Unlike an asset,
// such a file is refused at its first fault, with the place for a person to mend. One that is too long to hold is read
// an item at a time.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "base/errors.hpp"
#include "base/io/file_reader.hpp"
#include "json/parser.hpp"

namespace rigcheck {

/// A SideFile is a small JSON file that a person wrote to go with an asset, such as a pose. It may be in any Unicode
/// encoding. Every fault throws UsageError, with the file, the line and the column.
class SideFile {
 public:
  /// If the text is a piece of a longer file, an Excerpt gives the line that it starts on and its name in messages.
  struct Excerpt {
    std::size_t line;
    std::string name;
  };

  SideFile(const FileReader& files, const Path& path);
  /// Parses UTF-8 text that has been read already. `path` only names it in messages.
  SideFile(Path path, std::string text, Excerpt excerpt = {1, ""});

  [[nodiscard]] JsonRef root() const { return tree_.root(); }

  /// Gives `file:line:column: message` for the value at a JSON pointer.
  [[nodiscard]] std::string located(std::string_view pointer, std::string_view message) const;
  [[noreturn]] void fail(std::string_view pointer, std::string_view message) const;

  /// Runs `action` and gives its result. A UsageError from it gets the place of the value at `pointer`.
  template <typename Action>
  [[nodiscard]] auto at(std::string_view pointer, const Action& action) const {
    try {
      return action();
    } catch (const UsageError& error) {
      throw error.reworded(located(pointer, error.what()));
    }
  }

  /// Refuses `value` unless it is an object in which no member is repeated. `what` names it in a message.
  void require_object(JsonRef value, std::string_view pointer, std::string_view what) const;
  /// Refuses a member that is not among `names`, and suggests the nearest one that is.
  void allow_only(JsonRef object, std::string_view pointer, std::initializer_list<std::string_view> names) const;

 private:
  [[nodiscard]] std::string located_at(std::size_t offset, std::string_view message) const;

  Path path_;
  Excerpt excerpt_;
  std::string text_;  ///< The text is UTF-8, with no byte order mark.
  JsonTree tree_;
};

}  // namespace rigcheck
