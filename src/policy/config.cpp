#include "policy/config.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "base/errors.hpp"
#include "base/io/text_file.hpp"
#include "base/text/encoding.hpp"
#include "base/text/text.hpp"
#include "json/faults.hpp"
#include "json/source_map.hpp"

namespace rigcheck {
namespace {

class ConfigReader {
 public:
  ConfigReader(const FileReader& files, Path path) : files_(files), path_(std::move(path)) {}

  [[nodiscard]] Config read() const {
    const toml::table top = parse();
    Config config{files_.located_path(path_).parent_path(),
                  read_settings(top, {"root", "baseline", "schema", "override"}),
                  {},
                  {}};
    if (const toml::node* root = top.get("root")) config.files.root = file(*root);
    if (const toml::node* baseline = top.get("baseline")) config.files.baseline = file(*baseline);
    for (const auto& [name, value] : table(top.get("schema"), "[schema]"))
      config.files.schemas.emplace(name.str(), file(value));
    const toml::node* overrides = top.get("override");
    if (overrides == nullptr) return config;
    if (!overrides->is_array_of_tables()) fail(overrides->source(), "start each override with [[override]]");
    for (const toml::node& item : *overrides->as_array()) config.overrides.push_back(read_override(*item.as_table()));
    return config;
  }

 private:
  [[nodiscard]] std::string located(const toml::source_region& place, std::string_view message) const {
    return fmt::format("{}:{}:{}: {}", path_.string(), place.begin.line, place.begin.column, message);
  }

  [[noreturn]] void fail(const toml::source_region& place, std::string_view message) const {
    throw UsageError(ErrorCode::file_invalid, located(place, message));
  }

  /// Runs `action`, and adds the place in the file to a UsageError that it throws.
  void at(const toml::source_region& place, const auto& action) const {
    try {
      action();
    } catch (const UsageError& error) {
      throw error.reworded(located(place, error.what()));
    }
  }

  [[nodiscard]] toml::table parse() const {
    const std::string content = read_text_file(files_, path_);
    if (const auto offset = first_invalid_utf8(content)) {
      const auto [line, column] = find_positions(content, std::array{*offset}).front();
      throw UsageError(ErrorCode::file_invalid, fmt::format("{}:{}:{}: {}; save it as UTF-8", path_.string(), line,
                                                            column, encoding_fault(content, *offset).cause));
    }
    try {
      return toml::parse(content);
    } catch (const toml::parse_error& error) {
      fail(error.source(), error.description());
    }
  }

  [[nodiscard]] const std::string& text(const toml::node& value) const {
    if (!value.is_string() || value.as_string()->get().empty())
      fail(value.source(), "expected text in quotation marks");
    return value.as_string()->get();
  }

  [[nodiscard]] Path file(const toml::node& value) const { return path_.parent_path() / text(value); }

  [[nodiscard]] const toml::table& table(const toml::node* value, std::string_view heading) const {
    static const toml::table kEmpty;
    if (value != nullptr && !value->is_table())
      fail(value->source(), fmt::format("expected a table, under {}", heading));
    return value == nullptr ? kEmpty : *value->as_table();
  }

  /// One text stands for a list of one.
  void for_each_text(const toml::node* list, const auto& use) const {
    const auto visit = [&](const toml::node& item) { at(item.source(), [&, &word = text(item)] { use(word); }); };
    if (list != nullptr && list->is_array()) {
      for (const toml::node& item : *list->as_array()) visit(item);
    } else if (list != nullptr) {
      visit(*list);
    }
  }

  [[nodiscard]] Settings read_settings(const toml::table& source, std::vector<std::string> keys) const {
    keys.insert(keys.end(), {"fail-on", "fail-on-unchecked", "ignore", "only", "severity", "require-extension"});
    for (const auto& [key, value] : source) {
      if (std::ranges::count(keys, key.str()) > 0) continue;
      const std::string hint = suggestion(key.str(), keys);
      fail(key.source(),
           fmt::format("unknown key {}{}", quote(key.str()), hint.empty() ? "; expected " + listed(keys, "or") : hint));
    }
    Settings settings;
    if (const toml::node* level = source.get("fail-on")) {
      at(level->source(), [&, &word = text(*level)] { settings.fail_on = parse_fail_on(word); });
    }
    if (const toml::node* flag = source.get("fail-on-unchecked")) {
      if (!flag->is_boolean()) fail(flag->source(), "expected true or false");
      settings.fail_on_unchecked = flag->as_boolean()->get();
    }
    for (const auto& [key, codes] : {std::pair{"ignore", &settings.ignore}, {"only", &settings.only}}) {
      for_each_text(source.get(key), [out = codes](const std::string& word) {
        std::ranges::copy(parse_codes(word), std::back_inserter(*out));
      });
    }
    for (const auto& entry : table(source.get("severity"), "[severity]")) {
      at(entry.first.source(),
         [&, &level = text(entry.second)] { settings.severities.emplace_back(entry.first.str(), level); });
    }
    for_each_text(source.get("require-extension"),
                  [&](const std::string& name) { settings.required_extensions.push_back(name); });
    return settings;
  }

  [[nodiscard]] Config::Override read_override(const toml::table& source) const {
    Config::Override result{{}, read_settings(source, {"paths"})};
    for_each_text(source.get("paths"), [&](const std::string& pattern) {
      if (pattern.find('\\') != std::string::npos)
        throw UsageError(ErrorCode::setting_invalid, R"(write the pattern with / and not \)");
      result.paths.push_back(pattern);
    });
    if (result.paths.empty()) fail(source.source(), R"(an override needs paths, such as paths = ["props/**"])");
    return result;
  }

  const FileReader& files_;
  Path path_;
};

}  // namespace

Config read_config(const FileReader& files, const Path& path) {
  return ConfigReader(files, path).read();
}

std::optional<Path> find_config(const FileReader& files, Path folder) {
  for (;; folder = folder.parent_path()) {
    if (files.kind_of(folder / "rigcheck.toml") == FileKind::file) return folder / "rigcheck.toml";
    if (!folder.has_relative_path()) return std::nullopt;
  }
}

}  // namespace rigcheck
