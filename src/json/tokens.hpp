#pragma once

#include <cstddef>
#include <string_view>

namespace rigcheck {

/// Splits JSON text into punctuation, quoted strings and bare words, without judging them.
class JsonTokens {
 public:
  explicit JsonTokens(std::string_view text) : rest_(text) {}

  /// A part of the text; empty at its end.
  [[nodiscard]] std::string_view next();

 private:
  std::string_view rest_;
};

/// The length of the well-formed JSON number that `text` starts with, or 0.
[[nodiscard]] std::size_t json_number_length(std::string_view text);

}  // namespace rigcheck
