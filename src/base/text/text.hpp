#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rigcheck {

/// The length in bytes of the UTF-8 character that `text` starts with, or 0 if it does not start with one.
[[nodiscard]] std::size_t utf8_length(std::string_view text);

[[nodiscard]] std::size_t character_count(std::string_view text);

/// JSON allows half a surrogate pair, such as `\ud83d`, and UTF-8 does not. A string holds one in the three bytes that
/// UTF-8 would give it. This is the half that `text` starts with, if it starts with one.
[[nodiscard]] std::optional<char32_t> leading_surrogate(std::string_view text);

/// `text` with each such half replaced by U+FFFD.
[[nodiscard]] std::string with_surrogates_replaced(std::string_view text);

/// `text` with each byte that is not UTF-8 replaced by U+FFFD.
[[nodiscard]] std::string valid_utf8(std::string_view text);

/// The columns that UTF-8 text takes on a terminal.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// With each accent joined to its letter (NFC), which macOS keeps apart. Text that is not UTF-8 stays as it is.
[[nodiscard]] std::string composed(std::string_view text);

/// The character that `text` starts with, if it could control a terminal or start a command of a CI runner.
[[nodiscard]] std::optional<char32_t> harmful_start(std::string_view text);

/// `text` as one harmless line: such characters, a leading colon and stray bytes become visible escapes.
[[nodiscard]] std::string printable(std::string_view text);

/// `text` in double quotes, cut short if it is very long.
[[nodiscard]] std::string quote(std::string_view text);

[[nodiscard]] std::string lower_case(std::string_view text);

[[nodiscard]] std::string replaced(std::string_view text,
                                   std::initializer_list<std::pair<char, std::string_view>> changes);

/// Without the spaces around each.
[[nodiscard]] std::vector<std::string> split(std::string_view text, char separator = ',');

/// Reads decimal digits that have no sign and no leading zero.
[[nodiscard]] std::optional<std::size_t> parse_index(std::string_view token);

/// `node "Hand"`, or `node 3` if it has no name.
[[nodiscard]] std::string label(std::string_view kind, std::string_view name, std::size_t index);

/// `1 key`, `2 keys`. Give `plural` unless it is the noun with an s.
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun, std::string_view plural = {});

/// `a`, `a and b`, `a, b and c`; past `most` items, `a, b and 7 more`.
[[nodiscard]] std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and",
                                 std::size_t most = 12);

/// How many of the first items fit in so many columns when they are listed; at least one, if there is one.
[[nodiscard]] std::size_t items_that_fit(const std::vector<std::string>& items, std::size_t columns);

/// A length given in metres, in the unit that reads best: `0.4 mm`, `12.5 cm`, `2.1 m`.
[[nodiscard]] std::string length_text(double metres);

/// The candidate that `word` is most likely a misspelling of, if any is close.
[[nodiscard]] std::optional<std::string_view> nearest_word(std::string_view word,
                                                           std::span<const std::string_view> candidates);

/// `; did you mean ...?`, or nothing.
[[nodiscard]] std::string suggestion(std::string_view word, const std::vector<std::string>& known);

}  // namespace rigcheck
