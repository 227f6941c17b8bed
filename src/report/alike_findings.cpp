#include "report/alike_findings.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "diagnostics/text.hpp"

namespace rigcheck {

std::vector<Alike> group_alike(const std::vector<Finding>& findings, bool keep_apart) {
  constexpr std::size_t kMostListedApart = 5;
  using Key = std::tuple<Code, std::string_view, std::string_view>;
  const auto key_of = [](const Finding& finding) { return Key(finding.code, finding.message, finding.help); };
  std::map<Key, Alike> by_text;
  for (const Finding& finding : findings) {
    if (!keep_apart) by_text[key_of(finding)].push_back(&finding);
  }
  std::vector<Alike> groups;
  for (const Finding& finding : findings) {
    const auto entry = by_text.find(key_of(finding));
    if (keep_apart || entry->second.size() <= kMostListedApart) {
      groups.push_back({&finding});
    } else if (entry->second.front() == &finding) {
      groups.push_back(entry->second);
    }
  }
  return groups;
}

std::string others_text(const Alike& alike) {
  std::vector<std::string> names;
  for (std::size_t i = 1; i < alike.size() && names.size() < kMostOthersNamed; ++i) {
    if (!alike[i]->subject.empty() && alike[i]->subject == alike[0]->subject) continue;
    const std::string name = printable(alike[i]->subject.empty() ? alike[i]->pointer : alike[i]->subject);
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return fmt::format("in {} more places{}{}", alike.size() - 1, names.empty() ? "" : ", such as ",
                     fmt::join(names, "; "));
}

}  // namespace rigcheck
