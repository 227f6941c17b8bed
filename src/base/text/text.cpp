#include "base/text/text.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <new>

#include <fmt/format.h>
#include <utf8proc.h>

namespace rigcheck {
namespace {

constexpr std::size_t kLongestQuote = 120;

bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

char32_t code_point(std::string_view character) {
  const auto lead = static_cast<unsigned char>(character[0]);
  char32_t value = character.size() == 1 ? lead : lead & (0x7FU >> character.size());
  for (const char byte : character.substr(1)) value = (value << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  return value;
}

bool is_hidden(char32_t value) {
  const bool control = value < 0x20 || (value >= 0x7F && value < 0xA0);
  const bool separator_or_override = (value >= 0x2028 && value <= 0x202E) || (value >= 0x2066 && value <= 0x2069);
  return control || separator_or_override || value == 0xFFFE || value == 0xFFFF;
}

/// Says whether the character is a letter, a digit or a punctuation mark, which no reader could skip as blank.
bool is_solid(char32_t value) {
  const utf8proc_property_t& property = *utf8proc_get_property(static_cast<int>(value));
  const auto is_among = [&](int first, int last) { return property.category >= first && property.category <= last; };
  return property.ignorable == 0 &&
         (is_among(UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO) || is_among(UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_PO));
}

}  // namespace

std::size_t utf8_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2 + std::size_t{lead >= 0xE0} + std::size_t{lead >= 0xF0};
  if (text.size() < length || !std::ranges::all_of(text.substr(1, length - 1), is_continuation)) return 0;
  const char32_t value = code_point(text.substr(0, length));
  const bool overlong = (length == 3 && value < 0x800) || (length == 4 && value < 0x10000);
  return overlong || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000) ? 0 : length;
}

std::size_t character_count(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

std::optional<char32_t> leading_surrogate(std::string_view text) {
  if (text.size() < 3 || text[0] != '\xED' || !is_continuation(text[1]) || !is_continuation(text[2]))
    return std::nullopt;
  const char32_t value = code_point(text.substr(0, 3));
  return value >= 0xD800 ? std::optional(value) : std::nullopt;
}

std::string with_surrogates_replaced(std::string_view text) {
  std::string result(text);
  for (std::size_t at = text.find('\xED'); at != std::string_view::npos; at = text.find('\xED', at + 1)) {
    if (leading_surrogate(text.substr(at))) result.replace(at, 3, "\uFFFD");
  }
  return result;
}

std::string valid_utf8(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  std::string result;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    result += length > 0 ? text.substr(0, length) : "\uFFFD";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    width += length > 1
                 ? static_cast<std::size_t>(utf8proc_charwidth(static_cast<int>(code_point(text.substr(0, length)))))
                 : 1;
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return width;
}

std::string with_accents_joined(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const auto length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &result, UTF8PROC_COMPOSE);
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return length < 0 ? std::string(text) : std::string(result, result + length);
}

std::optional<char32_t> harmful_start(std::string_view text) {
  const std::size_t length = utf8_length(text);
  if (length == 0) return std::nullopt;
  const char32_t value = code_point(text.substr(0, length));
  // The CI runners of GitHub and Azure obey these commands anywhere in a line.
  const bool is_command = value == '#' && (text.starts_with("##[") || text.starts_with("##vso["));
  return is_command || is_hidden(value) ? std::optional(value) : std::nullopt;
}

std::string printable(std::string_view text) {
  const auto is_plain = [](char letter) { return letter >= ' ' && letter <= '~' && letter != '#'; };
  if (!text.starts_with(':') && !text.starts_with(' ') && std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string result;
  // GitHub's runner obeys a line that starts with two colons, after any white space.
  bool could_start_command = true;
  while (!text.empty()) {
    if (const auto half = leading_surrogate(text)) {
      result += fmt::format("\\u{:04x}", static_cast<unsigned>(*half));
      could_start_command = false;
      text.remove_prefix(3);
      continue;
    }
    const std::size_t length = utf8_length(text);
    if (length == 0) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    } else if (text[0] == '\n') {
      result += "\\n";
    } else if (const auto value = could_start_command && text[0] == ':' ? U':' : harmful_start(text)) {
      result += fmt::format("\\u{:04x}", static_cast<unsigned>(*value));
    } else {
      result += text.substr(0, length);
    }
    could_start_command &= text[0] == ' ' || (length > 1 && !is_solid(code_point(text.substr(0, length))));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string replaced(std::string_view text, std::initializer_list<std::pair<char, std::string_view>> changes) {
  std::string result;
  result.reserve(text.size());
  for (const char& letter : text) {
    const auto* change = std::ranges::find(changes, letter, &std::pair<char, std::string_view>::first);
    result += change == changes.end() ? std::string_view(&letter, 1) : change->second;
  }
  return result;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size();) {
    std::string_view part = text.substr(start, text.find(separator, start) - start);
    start += part.size() + 1;
    part.remove_prefix(std::min(part.find_first_not_of(' '), part.size()));
    parts.emplace_back(part.substr(0, part.find_last_not_of(' ') + 1));
  }
  return parts;
}

std::string quote(std::string_view text) {
  if (text.size() <= kLongestQuote) return fmt::format("\"{}\"", text);
  std::size_t cut = kLongestQuote;
  while (cut > 0 && is_continuation(text[cut])) --cut;
  return fmt::format("\"{}…\"", text.substr(0, cut));
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::optional<std::size_t> parse_index(std::string_view token) {
  if (token.empty() || (token.size() > 1 && token[0] == '0')) return std::nullopt;
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), value);
  return error == std::errc() && end == token.data() + token.size() ? std::optional(value) : std::nullopt;
}

std::string label(std::string_view kind, std::string_view name, std::size_t index) {
  return name.empty() ? fmt::format("{} {}", kind, index) : fmt::format("{} {}", kind, quote(name));
}

std::string counted(std::size_t count, std::string_view noun, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", noun);
  return plural.empty() ? fmt::format("{} {}s", count, noun) : fmt::format("{} {}", count, plural);
}

std::string listed(const std::vector<std::string>& items, std::string_view conjunction, std::size_t most) {
  const std::size_t shown = std::min(items.size(), most);
  std::string result;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) result += i + 1 == items.size() ? fmt::format(" {} ", conjunction) : ", ";
    result += items[i];
  }
  if (shown < items.size()) result += fmt::format(" {} {} more", conjunction, items.size() - shown);
  return result;
}

std::size_t items_that_fit(const std::vector<std::string>& items, std::size_t columns) {
  std::size_t count = 0;
  for (std::size_t used = 0; count < items.size(); ++count) {
    used += display_width(items[count]) + 2;
    if (count > 0 && used > columns) break;
  }
  return count;
}

std::string length_text(double metres) {
  if (std::abs(metres) < 0.01) return fmt::format("{:.2f} mm", metres * 1000);
  if (std::abs(metres) < 1) return fmt::format("{:.1f} cm", metres * 100);
  return fmt::format("{:.4g} m", metres);
}

std::vector<std::string> split_words(std::string_view name) {
  const auto at = [&](std::size_t i) { return i < name.size() ? static_cast<unsigned char>(name[i]) : 0; };
  std::vector<std::string> words{""};
  for (std::size_t i = 0; i < name.size(); ++i) {
    const int before = i == 0 ? 0 : at(i - 1);
    const bool starts_word = std::isupper(at(i)) != 0 && (std::islower(before) != 0 || std::islower(at(i + 1)) != 0);
    if (std::isalnum(at(i)) == 0 || starts_word || (std::isdigit(before) != 0) != (std::isdigit(at(i)) != 0))
      words.emplace_back();
    if (std::isalnum(at(i)) != 0) words.back() += static_cast<char>(std::tolower(at(i)));
  }
  return words;
}

std::string factor_text(double factor) {
  const auto rounded = [](double number) { return fmt::format("{:.{}f}", number, number < 10 ? 1 : 0); };
  constexpr double kMost = 1e12;
  return factor >= 1 ? rounded(std::min(factor, kMost)) + " times"
                     : fmt::format("1/{} of", rounded(1 / std::max(factor, 1 / kMost)));
}

}  // namespace rigcheck
