#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/errors.hpp"
#include "base/text/text.hpp"

namespace rigcheck {

/// Throws a UsageError that ends in a line's worth of the candidates. If that is not all of them, its details are.
[[noreturn]] void refuse_with_candidates(ErrorCode code, std::string_view start, std::vector<std::string> candidates,
                                         std::string_view conjunction, Facts facts = {});

/// Finds what a user means by a name or an index. A name comes first, so that "2" can be one.
class NameLookup {
 public:
  /// `kind` is a word such as "node", and `items` have a `name`. Both outlive the lookup.
  template <typename Item>
  NameLookup(std::string_view kind, const std::vector<Item>& items) : kind_(kind) {
    for (const Item& item : items) {
      if (!item.name.empty()) indices_[composed(item.name)].push_back(names_.size());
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
