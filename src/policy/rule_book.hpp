#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/io/path.hpp"
#include "policy/baseline.hpp"
#include "policy/config.hpp"
#include "policy/policy.hpp"

namespace rigcheck {

class SchemaRegistry;

/// Holds all that decides how one asset is checked and judged.
struct AssetRules {
  Policy policy;
  std::optional<Path> root;
  std::shared_ptr<const SchemaRegistry> schemas;  ///< Null means that only the built-in schemas are used.
  std::shared_ptr<const Baseline> baseline;       ///< Null means that no baseline is used.
};

/// Holds what the caller asks for directly, which wins over any configuration.
struct GivenRules {
  Settings settings;
  SupportFiles files;
  std::optional<Path> config;
  bool finds_config = true;
  bool uses_baseline = true;
};

/// Combines the caller's settings with the configuration of each asset, and reads the files that they name once for
/// each configuration.
class RuleBook {
 public:
  RuleBook(const FileReader& reader, GivenRules given);

  /// The result is valid as long as the book is. Throws UsageError if a setting or a file that it needs is faulty.
  [[nodiscard]] const AssetRules& rules_for(const Path& asset);

  /// Lists the configurations, profiles, schemas and baselines that have been read.
  [[nodiscard]] const std::vector<Path>& files_read() const { return files_read_; }

 private:
  /// A Chapter holds one configuration and the rules that have been made from it.
  struct Chapter {
    Config config;
    AssetRules base;  ///< The policy here has neither the overrides nor the caller's settings.
    std::map<std::vector<bool>, AssetRules> variants = {};  ///< The key says which overrides match the asset.
  };

  struct Folder {
    Path located;
    Chapter* chapter;
  };

  void note_profiles_read(const Settings& settings);
  Chapter& chapter_of(const std::optional<Path>& config);
  const Folder& folder_of(const Path& asset);

  const FileReader& reader_;
  GivenRules given_;
  std::map<std::optional<Path>, Chapter> chapters_;
  std::map<std::string, Folder> folders_;
  std::vector<Path> files_read_;
};

}  // namespace rigcheck
