#include "policy/wildcards.hpp"

#include <algorithm>
#include <array>
#include <locale>
#include <utility>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

bool is_in_class(std::string_view name, char letter) {
  using Kind = std::ctype_base;
  static const auto kClasses = std::to_array<std::pair<std::string_view, Kind::mask>>({{"alnum", Kind::alnum},
                                                                                       {"alpha", Kind::alpha},
                                                                                       {"blank", Kind::blank},
                                                                                       {"cntrl", Kind::cntrl},
                                                                                       {"digit", Kind::digit},
                                                                                       {"graph", Kind::graph},
                                                                                       {"lower", Kind::lower},
                                                                                       {"print", Kind::print},
                                                                                       {"punct", Kind::punct},
                                                                                       {"space", Kind::space},
                                                                                       {"upper", Kind::upper},
                                                                                       {"xdigit", Kind::xdigit}});
  return std::ranges::any_of(kClasses, [&](const auto& entry) {
    return entry.first == name && std::use_facet<std::ctype<char>>(std::locale::classic()).is(entry.second, letter);
  });
}

/// Gives the length of the set or the character that `pattern` starts with if `letter` fits it, and otherwise 0.
std::size_t match_one(std::string_view pattern, char letter) {
  if (!pattern.starts_with('[')) return pattern.starts_with('?') || pattern.starts_with(letter) ? 1 : 0;
  const bool is_negated = pattern.starts_with("[!") || pattern.starts_with("[^");
  const std::size_t first = is_negated ? 2 : 1;
  bool is_member = false;
  for (std::size_t at = first; at < pattern.size();) {
    const std::string_view rest = pattern.substr(at);
    if (rest[0] == ']' && at > first) return is_member == is_negated ? 0 : at + 1;
    if (const std::size_t end = rest.starts_with("[:") ? rest.find(":]", 2) : rest.npos; end != rest.npos) {
      is_member |= is_in_class(rest.substr(2, end - 2), letter);
      at += end + 2;
    } else {
      const bool is_range = rest.size() > 2 && rest[1] == '-' && rest[2] != ']';
      const auto code = [](char byte) { return static_cast<unsigned char>(byte); };
      is_member |= code(letter) >= code(rest[0]) && code(letter) <= code(rest[is_range ? 2 : 0]);
      at += is_range ? 3 : 1;
    }
  }
  return letter == '[' ? 1 : 0;
}

/// Says how many bytes of a pattern fit how many of a name. If they do not fit, `of_pattern` is 0.
struct Match {
  std::size_t of_pattern;
  std::size_t of_name;
};

/// `match_start` takes a pattern that does not start with a star. For `?`, it also gives the steps that a star takes.
template <typename MatchStart>
bool matches_whole(std::string_view pattern, std::string_view name, const MatchStart& match_start) {
  // After a mismatch it is enough to let the latest star take one more step.
  std::string_view after_star;
  std::string_view left_by_star;
  while (!name.empty()) {
    if (pattern.starts_with('*')) {
      pattern = after_star = pattern.substr(1);
      left_by_star = name;
    } else if (const Match match = match_start(pattern, name); match.of_pattern > 0) {
      pattern.remove_prefix(match.of_pattern);
      name.remove_prefix(match.of_name);
    } else if (left_by_star.empty()) {
      return false;
    } else {
      pattern = after_star;
      name = left_by_star = left_by_star.substr(match_start("?", left_by_star).of_name);
    }
  }
  return pattern.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace

bool matches_name(std::string_view pattern, std::string_view name) {
  return matches_whole(pattern, name,
                       [](std::string_view rest, std::string_view text) { return Match{match_one(rest, text[0]), 1}; });
}

bool matches_name_without_sets(std::string_view pattern, std::string_view name) {
  return matches_whole(pattern, name, [](std::string_view rest, std::string_view text) {
    if (rest.starts_with('?')) return Match{1, std::max<std::size_t>(utf8_length(text), 1)};
    return Match{rest.starts_with(text[0]) ? 1U : 0U, 1};
  });
}

}  // namespace rigcheck
