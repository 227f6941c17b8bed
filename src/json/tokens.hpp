#pragma once

#include <cstddef>
#include <string_view>

namespace rigcheck {

/// Splits JSON text into punctuation, quoted strings and bare words, without judging them.
class JsonTokens {
 public:
  explicit JsonTokens(std::string_view text) : rest_(text) {}

  /// Gives the next token as a view into the text, or an empty view at its end.
  [[nodiscard]] std::string_view next();

 private:
  std::string_view rest_;
};

/// Gives the length of the well-formed JSON number that `text` starts with, or 0 if it starts with none.
[[nodiscard]] std::size_t json_number_length(std::string_view text);

}  // namespace rigcheck
