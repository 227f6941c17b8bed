#include "json/source_map.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include "base/text/text.hpp"
#include "json/parser.hpp"
#include "json/pointer.hpp"
#include "json/tokens.hpp"

namespace rigcheck {
namespace {

/// A Place is one node in the tree of all the pointers that are looked for.
struct Place {
  std::size_t parent = 0;
  std::optional<std::size_t> offset;
  std::map<std::string, std::size_t, std::less<>> children;
};

class OffsetFinder {
 public:
  explicit OffsetFinder(std::string_view text) : text_(text), tokens_(text) {}

  std::size_t want(std::string_view pointer) {
    std::size_t place = 0;
    for (std::string& token : pointer_tokens(pointer)) {
      const auto [child, is_new] = places_[place].children.try_emplace(std::move(token), places_.size());
      const std::size_t parent = std::exchange(place, child->second);
      if (is_new) places_.emplace_back().parent = parent;
    }
    return place;
  }

  void scan() {
    const std::string_view first = tokens_.next();
    visit(0, first, first);
  }

  [[nodiscard]] std::size_t offset_of(std::size_t place) const {
    while (place != 0 && !places_[place].offset) place = places_[place].parent;
    return places_[place].offset.value_or(0);
  }

 private:
  void skip(std::string_view token) {
    for (std::size_t depth = 0; !token.empty(); token = tokens_.next()) {
      if (token[0] == '{' || token[0] == '[') ++depth;
      if (token[0] == '}' || token[0] == ']') --depth;
      if (depth == 0) return;
    }
  }

  static std::string member_name(std::string_view token) {
    if (token.find('\\') == std::string_view::npos) return std::string(token.substr(1, token.size() - 2));
    return std::string(JsonTree(token).root().text());
  }

  /// Recurses no deeper than the JSON is nested, which the parser has bounded.
  void visit(std::size_t place, std::string_view anchor, std::string_view first) {
    places_[place].offset = static_cast<std::size_t>(anchor.data() - text_.data());
    const auto& children = places_[place].children;
    if (children.empty() || (first != "{" && first != "[")) {
      skip(first);
      return;
    }
    std::size_t index = 0;
    for (auto token = tokens_.next(); !token.empty() && token != "}" && token != "]"; token = tokens_.next()) {
      if (token == ",") continue;
      std::string_view value = token;
      if (first == "{" && tokens_.next() == ":") value = tokens_.next();
      const auto child = children.find(first == "{" ? member_name(token) : std::to_string(index++));
      if (child == children.end()) {
        skip(value);
      } else {
        visit(child->second, token, value);
      }
    }
  }

  std::string_view text_;
  JsonTokens tokens_;
  std::vector<Place> places_{1};
};

}  // namespace

std::vector<std::size_t> find_offsets(std::string_view text, std::span<const std::string_view> pointers) {
  OffsetFinder finder(text);
  std::vector<std::size_t> result;
  result.reserve(pointers.size());
  for (const std::string_view pointer : pointers) result.push_back(finder.want(pointer));
  if (!result.empty()) finder.scan();
  for (std::size_t& place : result) place = finder.offset_of(place);
  return result;
}

SourceExcerpt excerpt_at(std::string_view text, std::size_t offset) {
  constexpr std::size_t kBefore = 48;
  constexpr std::size_t kWidth = 100;
  offset = std::min(offset, text.size());
  const auto is_break = [&](std::size_t i) { return i == text.size() || text[i] == '\n' || text[i] == '\r'; };
  // A cut may move on to the edge of a character, but by 3 bytes at most, since the text may not be UTF-8.
  const auto wants = [&](std::size_t length, std::size_t most, std::size_t i) {
    return length < most || (length < most + 3 && (static_cast<unsigned char>(text[i]) & 0xC0U) == 0x80U);
  };
  std::size_t start = offset;
  while (start > 0 && !is_break(start - 1) && wants(offset - start, kBefore, start)) --start;
  std::size_t end = offset;
  while (!is_break(end) && wants(end - start, kWidth, end)) ++end;
  const std::string_view lead = start > 0 && !is_break(start - 1) ? "…" : "";
  while (start < offset && (text[start] == ' ' || text[start] == '\t')) ++start;
  return {std::string(lead) + replaced(text.substr(start, end - start), {{'\t', " "}}) + (is_break(end) ? "" : "…"),
          lead.size() + offset - start, JsonTokens(text.substr(offset, end - offset)).next().size()};
}

std::vector<SourcePosition> find_positions(std::string_view text, std::span<const std::size_t> offsets) {
  std::vector<std::size_t> order(offsets.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return offsets[i]; });
  std::vector<SourcePosition> result(offsets.size());
  SourcePosition position;
  std::size_t at = 0;
  for (const std::size_t i : order) {
    for (; at < std::min(offsets[i], text.size()); ++at) {
      if (text[at] == '\n' || (text[at] == '\r' && !text.substr(at + 1).starts_with('\n'))) {
        position = {position.line + 1, 1};
      } else if ((static_cast<unsigned char>(text[at]) & 0xC0U) != 0x80U) {
        ++position.column;
      }
    }
    result[i] = position;
  }
  return result;
}

}  // namespace rigcheck
