#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rigcheck {

/// Gives the candidate that `word` is most likely a misspelling of, if any is close.
[[nodiscard]] std::optional<std::string_view> nearest_word(std::string_view word,
                                                           std::span<const std::string_view> candidates);

/// Gives `did you mean "word"?`.
[[nodiscard]] std::string did_you_mean(std::string_view word);

/// Gives `; did you mean word?` to end a message with, or an empty text if no known word is close.
[[nodiscard]] std::string suggestion(std::string_view word, const std::vector<std::string>& known);

}  // namespace rigcheck
