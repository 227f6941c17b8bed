#include "policy/targets/profile.hpp"

#include "policy/wildcards.hpp"

namespace rigcheck {

bool Profile::supports(std::string_view extension) const {
  for (auto rule = extension_rules.rbegin(); rule != extension_rules.rend(); ++rule) {
    if (matches_name(rule->pattern, extension)) return rule->is_supported;
  }
  return !lists_extensions;
}

std::optional<std::uint64_t> Profile::limit_on(Figure figure) const {
  const auto found = limits.find(figure);
  return found == limits.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace rigcheck
