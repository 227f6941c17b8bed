#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "base/io/file_reader.hpp"
#include "policy/policy.hpp"

namespace rigcheck {

/// A Baseline holds the findings that a studio has accepted for now. They are known by names and not by indices or
/// wording, so that they outlast a new export and a new version of this tool.
class Baseline {
 public:
  /// Throws UsageError if the file is not a baseline, or if it is absent and `may_be_new` is not set.
  Baseline(const FileReader& reader, const Path& path, bool may_be_new = false);

  /// Says how many findings of the asset the baseline could remove.
  [[nodiscard]] std::size_t known_count(const Path& asset) const;

  /// Removes the findings that the baseline knows for the asset, and says how many there were.
  std::size_t remove_known(const Path& asset, std::vector<Finding>& findings) const;

  /// Replaces what the baseline knows of the asset, for the rules that the policy has on.
  void record(const Path& asset, const std::vector<Finding>& findings, const Policy& policy);

  /// Gives the text of the baseline file. It is sorted and has one finding to a line, so that it merges well.
  [[nodiscard]] std::string text() const;

 private:
  /// A finding is known by its code, its subject and its place.
  using Key = std::tuple<std::string, std::string, std::string>;
  using Counts = std::map<Key, std::size_t>;

  [[nodiscard]] static Key key_of(const Finding& finding);
  [[nodiscard]] std::string name_of(const Path& asset) const;

  const FileReader& reader_;
  Path folder_;
  std::map<std::string, Counts> files_;
};

}  // namespace rigcheck
