// base/text/ decodes, measures and words text, which is UTF-8 everywhere inside the library. Names come from assets
// that are not trusted, so these functions accept any bytes, and can make them safe to show in a terminal or a CI log.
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

/// Gives the length in bytes of the UTF-8 character that `text` starts with, or 0 if it does not start with one.
[[nodiscard]] std::size_t utf8_length(std::string_view text);

[[nodiscard]] std::size_t character_count(std::string_view text);

/// Gives the half of a surrogate pair that `text` starts with, if any. JSON allows a lone half, such as `\ud83d`, and
/// UTF-8 does not, so a string holds one in the three bytes that UTF-8 would give it.
[[nodiscard]] std::optional<char32_t> leading_surrogate(std::string_view text);

/// Replaces each half of a surrogate pair with U+FFFD.
[[nodiscard]] std::string with_surrogates_replaced(std::string_view text);

/// Replaces each byte that is not UTF-8 with U+FFFD.
[[nodiscard]] std::string valid_utf8(std::string_view text);

/// Counts the columns that UTF-8 text takes on a terminal.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// Joins each accent to its letter (NFC), since macOS keeps them apart. Text that is not UTF-8 stays as it is.
[[nodiscard]] std::string with_accents_joined(std::string_view text);

/// Gives the character that `text` starts with, if it could control a terminal or start a command of a CI runner.
[[nodiscard]] std::optional<char32_t> harmful_start(std::string_view text);

/// Makes `text` one harmless line. Characters that could control a terminal or a CI runner, a leading colon and stray
/// bytes become visible escapes.
[[nodiscard]] std::string printable(std::string_view text);

/// Puts `text` in double quotes, and cuts it short if it is very long.
[[nodiscard]] std::string quote(std::string_view text);

[[nodiscard]] std::string lower_case(std::string_view text);

[[nodiscard]] std::string replaced(std::string_view text,
                                   std::initializer_list<std::pair<char, std::string_view>> changes);

/// Splits `text` at each separator, and trims the spaces around each part.
[[nodiscard]] std::vector<std::string> split(std::string_view text, char separator = ',');

/// Splits a name at separators, at changes between letters and digits, and where a capital starts a word. The words are
/// in lower case, and some may be empty.
[[nodiscard]] std::vector<std::string> split_words(std::string_view name);

/// Reads decimal digits that have no sign and no leading zero.
[[nodiscard]] std::optional<std::size_t> parse_index(std::string_view token);

/// Names an item for a message, as in `node "Hand"`, or `node 3` if it has no name.
[[nodiscard]] std::string label(std::string_view kind, std::string_view name, std::size_t index);

/// Writes a count with its noun, as in `1 key` or `2 keys`. Give `plural` unless it is the noun with an s.
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun, std::string_view plural = {});

/// Joins items as in `a and b` or `a, b and c`. Past `most` items, the list ends as in `a, b and 7 more`.
[[nodiscard]] std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and",
                                 std::size_t most = 12);

/// Counts how many of the first items fit in `columns` when they are listed. The very first always counts.
[[nodiscard]] std::size_t items_that_fit(const std::vector<std::string>& items, std::size_t columns);

/// Writes a length in the unit that reads best, such as `0.40 mm`, `12.5 cm` or `2.1 m`.
[[nodiscard]] std::string length_text(double metres);

/// Writes a positive factor so that a quantity can follow it, as in `100 times` or `1/100 of`.
[[nodiscard]] std::string factor_text(double factor);

}  // namespace rigcheck
