#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/io/file_reader.hpp"
#include "policy/toml_library.hpp"

namespace rigcheck {

/// Holds a TOML file that a person wrote. Each function throws a UsageError, with the line and the column, if a value
/// is not of the kind that it asks for.
class TomlFile {
 public:
  TomlFile(const FileReader& files, const Path& path);
  /// `path` only names the content in messages.
  TomlFile(std::string_view content, Path path);

  [[nodiscard]] const toml::table& top() const { return top_; }
  [[nodiscard]] const Path& path() const { return path_; }

  [[noreturn]] void fail(const toml::source_region& place, std::string_view message) const;
  /// Runs `action`, and adds the place in the file to a UsageError that it throws.
  void at(const toml::source_region& place, const std::function<void()>& action) const;

  /// Refuses any other key in the table, and suggests the nearest of these.
  void allow_only(const toml::table& source, const std::vector<std::string>& keys) const;
  /// Gives a text that is not empty.
  [[nodiscard]] const std::string& text(const toml::node& value) const;
  /// Gives an empty table if there is no value. `heading` is written as in "[severity]".
  [[nodiscard]] const toml::table& table(const toml::node* value, std::string_view heading) const;
  /// Visits the texts of a list that may be absent. One text stands for a list of one.
  void for_each_text(const toml::node* list, const std::function<void(const std::string&)>& use) const;

 private:
  [[nodiscard]] std::string located(const toml::source_region& place, std::string_view message) const;

  Path path_;
  toml::table top_;
};

}  // namespace rigcheck
