#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/inputs.hpp"

namespace rigcheck::cli {

struct FixTarget {
  std::string input;
  std::optional<Path> output = std::nullopt;  ///< This is absent unless -o was given.
};

struct FixTargets {
  std::vector<FixTarget> files;
  std::vector<std::string> faults;  ///< Each says why a folder could not be searched.
  bool is_into_folder = false;
};

/// Finds the assets under `paths`, and where -o puts each. OUT is a folder if it is one already, ends in a slash, or
/// has to take a folder or several files. Throws FlagError if there is no asset, if two would get one name, or if one
/// would replace an input and `may_overwrite` is not set.
[[nodiscard]] FixTargets find_fix_targets(const std::vector<std::string>& paths,
                                          const std::optional<std::string>& output, bool may_overwrite);

}  // namespace rigcheck::cli
