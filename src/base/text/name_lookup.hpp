#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/errors.hpp"
#include "base/text/text.hpp"

namespace rigcheck {

/// Throws a UsageError whose cause ends in as many candidates as fit on a line. If some are left out, its details list
/// them all.
[[noreturn]] void refuse_with_candidates(ErrorCode code, std::string_view start, std::vector<std::string> candidates,
                                         std::string_view conjunction, Facts facts = {});

/// Finds the item that a user means by a name or an index. Names are tried first, so that an item can be called "2".
class NameLookup {
 public:
  /// `kind` is a word such as "node", and each of `items` has a `name`. Both have to outlive the lookup.
  template <typename Item>
  NameLookup(std::string_view kind, const std::vector<Item>& items) : kind_(kind) {
    for (const Item& item : items) {
      if (!item.name.empty()) indices_[with_accents_joined(item.name)].push_back(names_.size());
      names_.emplace_back(item.name);
    }
  }

  /// Throws UsageError, listing the candidates, if `word` is unknown or ambiguous.
  [[nodiscard]] std::size_t find(std::string_view word) const;

 private:
  [[noreturn]] void refuse_unknown(std::string_view word) const;

  std::string_view kind_;
  std::vector<std::string_view> names_;
  std::unordered_map<std::string, std::vector<std::size_t>> indices_;
};

}  // namespace rigcheck
