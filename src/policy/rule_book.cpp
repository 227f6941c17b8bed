#include "policy/rule_book.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"
#include "policy/paths.hpp"
#include "schema/registry.hpp"

namespace rigcheck {

RuleBook::RuleBook(const FileReader& reader, GivenRules given) : reader_(reader), given_(std::move(given)) {
  note_profiles_read(given_.settings);
}

void RuleBook::note_profiles_read(const Settings& settings) {
  if (!settings.targets) return;
  for (const SharedProfile& target : *settings.targets)
    files_read_.insert(files_read_.end(), target->files.begin(), target->files.end());
}

RuleBook::Chapter& RuleBook::chapter_of(const std::optional<Path>& config) {
  if (const auto known = chapters_.find(config); known != chapters_.end()) return known->second;
  Chapter chapter{config ? read_config(reader_, *config) : Config(), {}};
  if (config) files_read_.push_back(*config);
  note_profiles_read(chapter.config.settings);
  for (const Config::Override& each : chapter.config.overrides) note_profiles_read(each.settings);
  const SupportFiles& files = chapter.config.files;
  AssetRules& base = chapter.base;
  base.policy.apply(chapter.config.settings);

  base.root = given_.files.root ? given_.files.root : files.root;
  if (base.root && reader_.kind_of(*base.root) != FileKind::folder) {
    throw UsageError(ErrorCode::setting_invalid,
                     fmt::format("the root has to be a folder, and {} is none", quote(base.root->string())));
  }
  if (const auto& path = given_.files.baseline ? given_.files.baseline : files.baseline; path && given_.uses_baseline) {
    base.baseline = std::make_shared<Baseline>(reader_, files_read_.emplace_back(*path));
  }
  auto schemas = given_.files.schemas;
  schemas.insert(files.schemas.begin(), files.schemas.end());
  if (!schemas.empty()) {
    const auto registry = std::make_shared<SchemaRegistry>();
    for (const auto& [name, path] : schemas)
      registry->add_studio_extension(name, files_read_.emplace_back(path), reader_);
    base.schemas = registry;
  }
  return chapters_.emplace(config, std::move(chapter)).first->second;
}

const RuleBook::Folder& RuleBook::folder_of(const Path& asset) {
  const std::string name = asset.parent_path().string();
  if (const auto known = folders_.find(name); known != folders_.end()) return known->second;
  const Path located = reader_.located_path(asset).parent_path();
  std::optional<Path> config = given_.config;
  if (!config && given_.finds_config) config = find_config(reader_, located);
  if (!config && given_.finds_config) config = find_config(reader_, reader_.working_folder());
  return folders_.emplace(name, Folder{located, &chapter_of(config)}).first->second;
}

const AssetRules& RuleBook::rules_for(const Path& asset) {
  const auto& [located, chapter] = folder_of(asset);
  const std::vector<Config::Override>& overrides = chapter->config.overrides;
  const std::string name = overrides.empty() ? "" : portable_path(located / asset.filename(), chapter->config.folder);
  std::vector<bool> matching(overrides.size());
  for (std::size_t i = 0; i < overrides.size(); ++i) {
    matching[i] = std::ranges::any_of(overrides[i].paths,
                                      [&](const std::string& pattern) { return matches_path(pattern, name); });
  }
  const auto [variant, is_new] = chapter->variants.try_emplace(matching, chapter->base);
  if (!is_new) return variant->second;
  for (std::size_t i = 0; i < overrides.size(); ++i) {
    if (matching[i]) variant->second.policy.apply(overrides[i].settings);
  }
  variant->second.policy.apply(given_.settings);
  return variant->second;
}

}  // namespace rigcheck
