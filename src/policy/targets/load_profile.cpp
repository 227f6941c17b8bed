// This file finds a profile and those that it extends. profile_format.cpp reads what is in each.
#include "policy/targets/load_profile.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/limits.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "policy/targets/profile_format.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kSuffix = ".toml";

struct BuiltInFile {
  std::string_view file_name;
  std::string_view content;

  [[nodiscard]] std::string_view name() const { return file_name.substr(0, file_name.size() - kSuffix.size()); }
};

constexpr auto kBuiltInFiles = std::to_array<BuiltInFile>({
#include "profile_files.inc"
});

[[noreturn]] void refuse_unknown(std::string_view word) {
  const std::vector<std::string> names = built_in_profile_names();
  // People write "three.js" and "godot4", which are too far from the names to pass for misspellings.
  const auto start = std::ranges::find_if(names, [&](const auto& name) { return lower_case(word).starts_with(name); });
  const std::string hint = suggestion(start == names.end() ? word : *start, names);
  throw UsageError(
      ErrorCode::setting_invalid,
      fmt::format("unknown target {}{}", quote(word),
                  hint.empty() ? fmt::format("; expected {}, or a profile's file", fmt::join(names, ", ")) : hint));
}

class ProfileLoader {
 public:
  explicit ProfileLoader(const FileReader& files) : files_(files) {}

  Profile load(std::string_view word, const Path& folder) {
    const std::string name = lower_case(word);
    for (const BuiltInFile& file : kBuiltInFiles) {
      if (file.name() == name) return read(TomlFile(file.content, file.file_name));
    }
    const Path path = folder / word;
    const bool looks_like_path = name.ends_with(kSuffix) || name.find_first_of("/\\") != std::string::npos;
    if (!looks_like_path && files_.kind_of(path) != FileKind::file) refuse_unknown(word);
    enter(path);
    Profile profile = read(TomlFile(files_, path));
    profile.files.push_back(path);
    return profile;
  }

 private:
  void enter(const Path& path) {
    if (std::ranges::any_of(chain_, [&](const Path& earlier) { return files_.is_same_file(earlier, path); }))
      throw UsageError(ErrorCode::file_invalid, fmt::format("the profile {} extends itself", quote(path.string())));
    if (chain_.size() == limits::kProfileChain) {
      throw UsageError(ErrorCode::file_invalid,
                       fmt::format("more than {} profiles extend one another", limits::kProfileChain));
    }
    chain_.push_back(path);
  }

  Profile read(const TomlFile& file) {
    Profile profile;
    if (const toml::node* base = file.top().get("extends"))
      file.at(base->source(), [&, &word = file.text(*base)] { profile = load(word, file.path().parent_path()); });
    read_profile_over(file, profile);
    return profile;
  }

  const FileReader& files_;
  std::vector<Path> chain_;  ///< Each of these files extends the next.
};

}  // namespace

std::vector<std::string> built_in_profile_names() {
  std::vector<std::string> names;
  names.reserve(kBuiltInFiles.size());
  for (const BuiltInFile& file : kBuiltInFiles) names.emplace_back(file.name());
  return names;
}

SharedProfile load_profile(const FileReader& files, std::string_view name_or_path, const Path& folder) {
  return std::make_shared<const Profile>(ProfileLoader(files).load(name_or_path, folder));
}

}  // namespace rigcheck
