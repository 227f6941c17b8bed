// This file reads the keys of a profile, which docs/engines.md describes.
#include "policy/targets/profile_format.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

std::vector<std::string> limit_keys() {
  std::vector<std::string> keys;
  keys.reserve(kFigures.size());
  for (const FigureInfo& info : kFigures) keys.emplace_back(info.key);
  return keys;
}

/// Reads a size such as "2.5 MB". A number with three decimals is refused, since "1.500 kB" may mean 1500 kB.
std::optional<std::uint64_t> parse_size(std::string_view text) {
  constexpr auto kUnits = std::to_array<std::pair<std::string_view, std::uint64_t>>({{"kb", 1000},
                                                                                     {"mb", 1'000'000},
                                                                                     {"gb", 1'000'000'000},
                                                                                     {"kib", 1U << 10U},
                                                                                     {"mib", 1U << 20U},
                                                                                     {"gib", 1U << 30U}});
  constexpr std::size_t kMostDigits = 9;
  const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::vector<std::string> sides = split(text.substr(0, end), '.');
  const std::string decimals = sides.size() == 2 ? sides[1] : "";
  const std::vector<std::string> words = split(lower_case(text.substr(end)));
  if (sides.size() > 2 || sides[0].empty() || decimals.size() > 2 || sides[0].size() + decimals.size() > kMostDigits)
    return std::nullopt;
  std::uint64_t digits = 0;
  for (const char digit : sides[0] + decimals) digits = 10 * digits + static_cast<std::uint64_t>(digit - '0');
  for (const auto& [unit, bytes] : kUnits) {
    if (words.size() == 1 && words[0] == unit) return digits * bytes / std::array{1U, 10U, 100U}.at(decimals.size());
  }
  return std::nullopt;
}

std::uint64_t read_limit(const TomlFile& file, const toml::node& value, Figure figure) {
  const std::int64_t least = figure == Figure::influences ? 1 : 0;
  if (const auto* number = value.as_integer(); number != nullptr && number->get() >= least)
    return static_cast<std::uint64_t>(number->get());
  if (figure != Figure::bytes) file.fail(value.source(), fmt::format("expected a whole number, {} or more", least));
  if (const auto size = parse_size(value.value_or(std::string_view()))) return *size;
  file.fail(value.source(), R"(expected a whole number of bytes, or a size such as "500 kB", "2.5 MB" or "8 MiB")");
}

void read_limits(const TomlFile& file, Profile& profile) {
  const toml::table& table = file.table(file.top().get("limits"), "[limits]");
  file.allow_only(table, limit_keys());
  for (const FigureInfo& info : kFigures) {
    if (const toml::node* value = table.get(info.key))
      profile.limits[info.figure] = read_limit(file, *value, info.figure);
  }
}

void read_extensions(const TomlFile& file, Profile& profile) {
  const toml::table& table = file.table(file.top().get("extensions"), "[extensions]");
  file.allow_only(table, {"supported", "unsupported"});
  profile.lists_extensions |= table.contains("supported");
  for (const bool is_supported : {true, false}) {
    file.for_each_text(table.get(is_supported ? "supported" : "unsupported"), [&](const std::string& pattern) {
      if (pattern.find_first_of(", ;") != std::string::npos)
        throw UsageError(ErrorCode::setting_invalid, R"(give each extension its own quotation marks: ["A", "B"])");
      profile.extension_rules.push_back({pattern, is_supported});
    });
  }
}

Repeats read_repeats(const TomlFile& file, const toml::node& value) {
  // The words are in the order of Repeats.
  const std::vector<std::string> words{"kept", "numbered", "numbered-siblings", "numbered-children", "share-keys"};
  const std::string& word = file.text(value);
  const auto found = std::ranges::find(words, word);
  if (found != words.end()) return static_cast<Repeats>(found - words.begin());
  file.fail(value.source(),
            fmt::format("repeats are {}, not {}{}", listed(words, "or"), quote(word), suggestion(word, words)));
}

void read_naming(const TomlFile& file, std::string_view key, Naming& naming) {
  const toml::table& table = file.table(file.top().get(key), fmt::format("[{}]", key));
  file.allow_only(table, {"remove", "replace", "repeats", "suffixes", "mesh-suffixes"});
  for (const auto& [name, characters] : {std::pair{"remove", &naming.removed}, {"replace", &naming.replaced}}) {
    const toml::node* value = table.get(name);
    if (value == nullptr) continue;
    if (!value->is_string()) file.fail(value->source(), "expected characters in quotation marks");
    *characters = value->as_string()->get();
  }
  if (const toml::node* value = table.get("repeats")) naming.repeats = read_repeats(file, *value);
  for (const auto& [name, list] : {std::pair{"suffixes", &naming.suffixes}, {"mesh-suffixes", &naming.mesh_suffixes}}) {
    if (table.contains(name)) list->clear();
    file.for_each_text(table.get(name), [out = list](const std::string& word) { out->push_back(lower_case(word)); });
  }
}

void read_sources(const TomlFile& file, Profile& profile) {
  const toml::table& table = file.table(file.top().get("sources"), "[sources]");
  std::vector<std::string> keys = limit_keys();
  keys.insert(keys.end(), {"extensions", "names", "joint-names"});
  file.allow_only(table, keys);
  for (const auto& [key, value] : table) profile.sources[std::string(key.str())] = file.text(value);
}

/// Without this, a limit that lacks its heading would only be called an unknown key.
void refuse_loose_limits(const TomlFile& file) {
  for (const FigureInfo& info : kFigures) {
    if (const auto entry = file.top().find(info.key); entry != file.top().end())
      file.fail(entry->first.source(), fmt::format("put {} under the heading [limits]", quote(info.key)));
  }
}

}  // namespace

void read_profile_over(const TomlFile& file, Profile& profile) {
  const toml::table& top = file.top();
  // A file that was never saved must not pass for a target that allows everything.
  if (top.empty()) file.fail(top.source(), "the profile is empty; give it [limits], or an engine that it extends");
  refuse_loose_limits(file);
  file.allow_only(top, {"name", "version", "extends", "limits", "extensions", "names", "joint-names", "sources"});
  profile.title = top.contains("name") ? file.text(*top.get("name")) : valid_utf8(file.path().stem().string());
  if (const toml::node* version = top.get("version")) profile.title += " " + file.text(*version);
  read_limits(file, profile);
  read_extensions(file, profile);
  read_naming(file, "names", profile.naming);
  if (top.contains("joint-names") && !profile.joint_naming) profile.joint_naming.emplace();
  if (profile.joint_naming) read_naming(file, "joint-names", *profile.joint_naming);
  read_sources(file, profile);
}

}  // namespace rigcheck
