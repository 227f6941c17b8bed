#include "policy/config.hpp"

#include <algorithm>
#include <utility>

#include "base/errors.hpp"
#include "policy/targets/load_profile.hpp"
#include "policy/toml_file.hpp"

namespace rigcheck {
namespace {

class ConfigReader {
 public:
  ConfigReader(const FileReader& files, const Path& path) : files_(files), toml_(files, path) {}

  [[nodiscard]] Config read() const {
    const toml::table& top = toml_.top();
    Config config{files_.located_path(toml_.path()).parent_path(),
                  read_settings(top, {"root", "baseline", "schema", "override"}),
                  {},
                  {}};
    if (const toml::node* root = top.get("root")) config.files.root = file(*root);
    if (const toml::node* baseline = top.get("baseline")) config.files.baseline = file(*baseline);
    for (const auto& [name, value] : toml_.table(top.get("schema"), "[schema]"))
      config.files.schemas.emplace(name.str(), file(value));
    const toml::node* overrides = top.get("override");
    if (overrides == nullptr) return config;
    if (!overrides->is_array_of_tables()) toml_.fail(overrides->source(), "start each override with [[override]]");
    for (const toml::node& item : *overrides->as_array()) config.overrides.push_back(read_override(*item.as_table()));
    return config;
  }

 private:
  [[nodiscard]] Path file(const toml::node& value) const { return toml_.path().parent_path() / toml_.text(value); }

  [[nodiscard]] Settings read_settings(const toml::table& source, std::vector<std::string> keys) const {
    keys.insert(keys.end(),
                {"fail-on", "fail-on-unchecked", "ignore", "only", "severity", "require-extension", "target", "loop"});
    toml_.allow_only(source, keys);
    Settings settings;
    if (const toml::node* level = source.get("fail-on")) {
      toml_.at(level->source(), [&, &word = toml_.text(*level)] { settings.fail_on = parse_fail_on(word); });
    }
    if (const toml::node* flag = source.get("fail-on-unchecked")) {
      if (!flag->is_boolean()) toml_.fail(flag->source(), "expected true or false");
      settings.fail_on_unchecked = flag->as_boolean()->get();
    }
    for (const auto& [key, codes] : {std::pair{"ignore", &settings.ignore}, {"only", &settings.only}}) {
      toml_.for_each_text(source.get(key), [out = codes](const std::string& word) {
        std::ranges::copy(parse_codes(word), std::back_inserter(*out));
      });
    }
    for (const auto& entry : toml_.table(source.get("severity"), "[severity]")) {
      toml_.at(entry.first.source(),
               [&, &level = toml_.text(entry.second)] { settings.severities.emplace_back(entry.first.str(), level); });
    }
    toml_.for_each_text(source.get("require-extension"),
                        [&](const std::string& name) { settings.required_extensions.push_back(name); });
    if (source.contains("target")) settings.targets.emplace();
    toml_.for_each_text(source.get("target"), [&](const std::string& word) {
      settings.targets->push_back(load_profile(files_, word, toml_.path().parent_path()));
    });
    toml_.for_each_text(source.get("loop"),
                        [&](const std::string& pattern) { settings.loop_patterns.push_back(pattern); });
    return settings;
  }

  [[nodiscard]] Config::Override read_override(const toml::table& source) const {
    Config::Override result{{}, read_settings(source, {"paths"})};
    toml_.for_each_text(source.get("paths"), [&](const std::string& pattern) {
      if (pattern.find('\\') != std::string::npos)
        throw UsageError(ErrorCode::setting_invalid, R"(write the pattern with / and not \)");
      result.paths.push_back(pattern);
    });
    if (result.paths.empty()) toml_.fail(source.source(), R"(an override needs paths, such as paths = ["props/**"])");
    return result;
  }

  const FileReader& files_;
  TomlFile toml_;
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
