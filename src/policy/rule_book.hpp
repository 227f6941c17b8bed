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

/// All that decides how one asset is checked and judged.
struct AssetRules {
  Policy policy;
  std::optional<Path> root;
  std::shared_ptr<const SchemaRegistry> schemas;  ///< Null if there are only those that are built in.
  std::shared_ptr<const Baseline> baseline;       ///< May be null.
};

/// What the command line says. It wins over any configuration.
struct GivenRules {
  Settings settings;
  SupportFiles files;
  std::optional<Path> config;
  bool finds_config = true;
  bool uses_baseline = true;
};

/// Combines the flags with the configuration of each asset, and reads each file that they name once.
class RuleBook {
 public:
  RuleBook(const FileReader& reader, GivenRules given);

  /// Valid as long as the book is. Throws UsageError.
  [[nodiscard]] const AssetRules& rules_for(const Path& asset);

  /// The configurations, schemas and baselines that have been read.
  [[nodiscard]] const std::vector<Path>& files_read() const { return files_read_; }

 private:
  struct Chapter {
    Config config;
    AssetRules base;                                        ///< With no override, and no flag in its policy.
    std::map<std::vector<bool>, AssetRules> variants = {};  ///< By which overrides match.
  };

  struct Folder {
    Path located;
    Chapter* chapter;
  };

  Chapter& chapter_of(const std::optional<Path>& config);
  const Folder& folder_of(const Path& asset);

  const FileReader& reader_;
  GivenRules given_;
  std::map<std::optional<Path>, Chapter> chapters_;
  std::map<std::string, Folder> folders_;
  std::vector<Path> files_read_;
};

}  // namespace rigcheck
