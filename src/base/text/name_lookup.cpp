#include "base/text/name_lookup.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"

namespace rigcheck {

void refuse_with_candidates(ErrorCode code, std::string_view start, std::vector<std::string> candidates,
                            std::string_view conjunction, Facts facts) {
  constexpr std::size_t kLine = 120;
  const std::size_t named = items_that_fit(candidates, kLine);
  facts.set("candidates", listed(candidates, conjunction, named));
  if (named == candidates.size()) candidates.clear();
  throw UsageError(code, fmt::format("{}{}", start, facts["candidates"]), facts, std::move(candidates));
}

std::size_t NameLookup::find(std::string_view word) const {
  const auto named = indices_.find(with_accents_joined(word));
  if (named != indices_.end() && named->second.size() == 1) return named->second.front();
  if (const auto index = parse_index(word); index && *index < names_.size()) return *index;
  if (named == indices_.end()) refuse_unknown(word);
  std::vector<std::string> candidates;
  for (const std::size_t index : named->second) candidates.push_back(std::to_string(index));
  refuse_with_candidates(
      ErrorCode::name_ambiguous,
      fmt::format("{} are called {}; give one by its index: ", counted(candidates.size(), kind_), quote(word)),
      candidates, "or");
}

void NameLookup::refuse_unknown(std::string_view word) const {
  if (names_.empty())
    throw UsageError(ErrorCode::name_unknown, fmt::format("there is no {} {}: the file has none", kind_, quote(word)));
  if (indices_.empty()) {
    throw UsageError(
        ErrorCode::name_unknown,
        fmt::format("there is no {} {}: the file has {} with no name; give {}", kind_, quote(word),
                    counted(names_.size(), kind_),
                    names_.size() == 1 ? "its index, 0" : fmt::format("an index up to {}", names_.size() - 1)));
  }
  const std::string wanted = lower_case(word);
  std::vector<std::size_t> order(names_.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
  // Only the first few are shown, so "hand" should bring up "LeftHand" and "mixamorig:RightHand".
  std::ranges::stable_partition(order,
                                [&](std::size_t i) { return lower_case(names_[i]).find(wanted) != std::string::npos; });
  std::vector<std::string> candidates;
  candidates.reserve(order.size());
  for (const std::size_t i : order) {
    candidates.push_back(names_[i].empty() ? fmt::format("an unnamed one ({})", i)
                                           : fmt::format("{} ({})", quote(names_[i]), i));
  }
  const auto nearest = parse_index(word) ? std::nullopt : nearest_word(word, names_);
  refuse_with_candidates(ErrorCode::name_unknown,
                         fmt::format("there is no {} {}{}; the file has ", kind_, quote(word),
                                     nearest ? " (" + did_you_mean(*nearest) + ")" : ""),
                         std::move(candidates), "and");
}

}  // namespace rigcheck
