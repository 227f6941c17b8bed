#include "policy/toml_file.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/text_file.hpp"
#include "base/limits.hpp"
#include "base/text/encoding.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "json/faults.hpp"
#include "json/source_map.hpp"

namespace rigcheck {
namespace {

/// TOML does not allow a carriage return alone to end a line.
std::string with_line_feeds(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  }
  return text;
}

/// Gives the offset just past the string that starts at `start`, or the end of the text if it is never closed.
std::size_t end_of_string(std::string_view text, std::size_t start) {
  const char mark = text[start];
  const std::string triple(3, mark);
  const std::string_view closer = std::string_view(triple).substr(0, text.substr(start, 3) == triple ? 3 : 1);
  std::size_t at = start + closer.size();
  while (at < text.size() && !text.substr(at).starts_with(closer)) at += mark == '"' && text[at] == '\\' ? 2U : 1U;
  return std::min(text.find_first_not_of(mark, at), text.size());
}

/// Finds where a key such as `a.b.c` gets too many parts. The parser would overflow the stack on a very long one.
std::optional<std::size_t> first_overlong_key(std::string_view text) {
  std::size_t parts = 1;
  for (std::size_t at = 0; at < text.size();) {
    const char letter = text[at];
    if (letter == '.' && ++parts > limits::kTomlKeyParts) return at;
    if (letter == '\n' || letter == '=' || letter == ',') parts = 1;
    if (letter == '"' || letter == '\'') {
      at = end_of_string(text, at);
    } else {
      at = letter == '#' ? text.find('\n', at) : at + 1;
    }
  }
  return std::nullopt;
}

}  // namespace

TomlFile::TomlFile(const FileReader& files, const Path& path)
    : TomlFile(with_line_feeds(read_text_file(files, path)), path) {}

TomlFile::TomlFile(std::string_view content, Path path) : path_(std::move(path)) {
  const auto refuse_at = [&](std::size_t offset, std::string_view message) {
    const auto [line, column] = find_positions(content, std::array{offset}).front();
    throw UsageError(ErrorCode::file_invalid, fmt::format("{}:{}:{}: {}", path_.string(), line, column, message));
  };
  if (const auto offset = first_invalid_utf8(content))
    refuse_at(*offset, fmt::format("{}; save it as UTF-8", encoding_fault(content, *offset).cause));
  if (const auto offset = first_overlong_key(content))
    refuse_at(*offset, fmt::format("a key has more than {} parts", limits::kTomlKeyParts));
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
