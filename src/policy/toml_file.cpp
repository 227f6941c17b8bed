#include "policy/toml_file.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/text_file.hpp"
#include "base/text/encoding.hpp"
#include "base/text/text.hpp"
#include "json/faults.hpp"
#include "json/source_map.hpp"

namespace rigcheck {

TomlFile::TomlFile(const FileReader& files, const Path& path) : TomlFile(read_text_file(files, path), path) {}

TomlFile::TomlFile(std::string_view content, Path path) : path_(std::move(path)) {
  if (const auto offset = first_invalid_utf8(content)) {
    const auto [line, column] = find_positions(content, std::array{*offset}).front();
    throw UsageError(ErrorCode::file_invalid, fmt::format("{}:{}:{}: {}; save it as UTF-8", path_.string(), line,
                                                          column, encoding_fault(content, *offset).cause));
  }
  try {
    top_ = toml::parse(content);
  } catch (const toml::parse_error& error) {
    fail(error.source(), error.description());
  }
}

std::string TomlFile::located(const toml::source_region& place, std::string_view message) const {
  return fmt::format("{}:{}:{}: {}", path_.string(), place.begin.line, place.begin.column, message);
}

void TomlFile::fail(const toml::source_region& place, std::string_view message) const {
  throw UsageError(ErrorCode::file_invalid, located(place, message));
}

void TomlFile::at(const toml::source_region& place, const std::function<void()>& action) const {
  try {
    action();
  } catch (const UsageError& error) {
    throw error.reworded(located(place, error.what()));
  }
}

void TomlFile::allow_only(const toml::table& source, const std::vector<std::string>& keys) const {
  for (const auto& [key, value] : source) {
    if (std::ranges::count(keys, key.str()) > 0) continue;
    const std::string hint = suggestion(key.str(), keys);
    fail(key.source(),
         fmt::format("unknown key {}{}", quote(key.str()), hint.empty() ? "; expected " + listed(keys, "or") : hint));
  }
}

const std::string& TomlFile::text(const toml::node& value) const {
  if (!value.is_string() || value.as_string()->get().empty()) fail(value.source(), "expected text in quotation marks");
  return value.as_string()->get();
}

const toml::table& TomlFile::table(const toml::node* value, std::string_view heading) const {
  static const toml::table kEmpty;
  if (value != nullptr && !value->is_table()) fail(value->source(), fmt::format("expected a table, under {}", heading));
  return value == nullptr ? kEmpty : *value->as_table();
}

void TomlFile::for_each_text(const toml::node* list, const std::function<void(const std::string&)>& use) const {
  const auto visit = [&](const toml::node& item) { at(item.source(), [&, &word = text(item)] { use(word); }); };
  if (list != nullptr && list->is_array()) {
    for (const toml::node& item : *list->as_array()) visit(item);
  } else if (list != nullptr) {
    visit(*list);
  }
}

}  // namespace rigcheck
