#pragma once

#include <exception>
#include <optional>
#include <string>
#include <string_view>

#include "findings/finding.hpp"

namespace rigcheck {

/// Ends the reading of a BVH file at its first error, which has been added to the findings.
struct BvhUnreadable : std::exception {};

/// Walks through the text of a BVH file, and places findings in it. Every word that it gives is a view of that text,
/// even an empty one, so a word also says where it is.
class BvhScanner {
 public:
  BvhScanner(std::string_view text, Findings& findings) : text_(text), findings_(findings) {}

  /// Gives the next word, on any line, which is empty at the end of the text. A brace or a colon is a word of its own.
  [[nodiscard]] std::string_view peek();
  std::string_view take();
  /// Takes the next word if it is `keyword` in any letter case. `keyword` is in lower case.
  bool accept(std::string_view keyword);
  /// Takes the rest of the line, up to a brace that opens a block.
  [[nodiscard]] std::string_view take_name();

  /// Moves past white space and comments, and says whether any text is left.
  bool find_text();
  /// Moves past blanks, and says whether the line has more on it.
  bool find_text_on_line();
  /// Takes all up to the next white space.
  std::string_view take_field();
  /// Takes a number, or takes nothing if no sound number comes next.
  [[nodiscard]] std::optional<double> take_number();

  [[nodiscard]] std::string_view here() const { return text_.substr(at_, 0); }
  [[nodiscard]] std::string_view word_at(std::size_t offset) const;
  [[nodiscard]] std::size_t offset_of(std::string_view word) const;
  [[nodiscard]] std::size_t line_of(std::string_view word) const;
  [[nodiscard]] std::size_t bytes_left() const { return text_.size() - at_; }

  /// Adds a finding that marks `word`. The result can be amended until the next call.
  Finding& report(Code code, std::string_view word, const std::string& message);
  /// Reports an error and throws BvhUnreadable. With no `help`, the finding keeps that of its rule.
  [[noreturn]] void fail(Code code, std::string_view word, const std::string& message, std::string_view help = {});
  /// Fails because `word` stands where `wanted` should.
  [[noreturn]] void fail_expecting(std::string_view wanted, std::string_view word, std::string_view help = {});
  /// Fails with the reason why `word` is no sound number. `what` names the number, as in "the frame time".
  [[noreturn]] void fail_as_number(std::string_view word, std::string_view what);

 private:
  std::string_view text_;
  Findings& findings_;
  std::size_t at_ = 0;
};

/// Compares in any letter case. `keyword` is in lower case.
[[nodiscard]] bool is_keyword(std::string_view word, std::string_view keyword);

}  // namespace rigcheck
