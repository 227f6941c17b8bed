#include "import/bvh/scanner.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "base/text/numbers.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"

namespace rigcheck {
namespace {

/// No real file comes near this, and sums over the longest chain of joints still fit in a float.
constexpr double kLargestNumber = 1e9;

bool is_break(char letter) {
  return letter == '\n' || letter == '\r';
}

bool is_space(char letter) {
  return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

bool is_mark(char letter) {
  return letter == '{' || letter == '}' || letter == ':';
}

}  // namespace

bool is_keyword(std::string_view word, std::string_view keyword) {
  return word.size() == keyword.size() && lower_case(word) == keyword;
}

std::string_view BvhScanner::word_at(std::size_t offset) const {
  const std::string_view rest = text_.substr(offset);
  if (!rest.empty() && is_mark(rest.front())) return rest.substr(0, 1);
  return {rest.begin(), std::ranges::find_if(rest, [](char letter) { return is_space(letter) || is_mark(letter); })};
}

std::string_view BvhScanner::peek() {
  find_text();
  return word_at(at_);
}

std::string_view BvhScanner::take() {
  const std::string_view word = peek();
  at_ += word.size();
  return word;
}

bool BvhScanner::accept(std::string_view keyword) {
  const bool is_next = is_keyword(peek(), keyword);
  if (is_next) at_ += keyword.size();
  return is_next;
}

std::string_view BvhScanner::take_name() {
  while (at_ < text_.size() && is_space(text_[at_]) && !is_break(text_[at_])) ++at_;
  const std::size_t start = at_;
  std::size_t end = at_;
  for (; at_ < text_.size() && !is_break(text_[at_]); ++at_) {
    if (text_[at_] == '{') {
      // A brace inside a name, as in "Arm{1}", opens nothing.
      const std::string_view next = word_at(at_ + 1);
      if (next.empty() || is_keyword(next, "offset")) break;
    }
    if (!is_space(text_[at_])) end = at_ + 1;
  }
  return text_.substr(start, end - start);
}

bool BvhScanner::find_text() {
  while (!find_text_on_line()) {
    if (at_ == text_.size()) return false;
    ++at_;
  }
  return true;
}

bool BvhScanner::find_text_on_line() {
  for (; at_ < text_.size(); ++at_) {
    const char letter = text_[at_];
    if (is_break(letter)) return false;
    if (letter == '#' || (letter == '/' && text_.substr(at_).starts_with("//"))) {
      at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
      return false;
    }
    if (!is_space(letter)) return true;
  }
  return false;
}

std::string_view BvhScanner::take_field() {
  const std::size_t start = at_;
  while (at_ < text_.size() && !is_space(text_[at_])) ++at_;
  return text_.substr(start, at_ - start);
}

std::optional<double> BvhScanner::take_number() {
  const auto [value, length] = leading_number(text_.substr(at_));
  const std::size_t end = at_ + length;
  const bool is_whole = length > 0 && (end == text_.size() || is_space(text_[end]) || text_[end] == '}');
  if (!is_whole || !(std::abs(value) <= kLargestNumber)) return std::nullopt;
  at_ = end;
  return value;
}

std::size_t BvhScanner::offset_of(std::string_view word) const {
  return static_cast<std::size_t>(word.data() - text_.data());
}

std::size_t BvhScanner::line_of(std::string_view word) const {
  return find_positions(text_, std::array{offset_of(word)}).front().line;
}

Finding& BvhScanner::report(Code code, std::string_view word, const std::string& message) {
  Finding& finding = findings_.add(code, "", valid_utf8(message));
  finding.position = find_positions(text_, std::array{offset_of(word)}).front();
  finding.excerpt = excerpt_at(text_, offset_of(word));
  finding.excerpt.length = std::min(word.size(), finding.excerpt.text.size() - finding.excerpt.start);
  return finding;
}

void BvhScanner::fail(Code code, std::string_view word, const std::string& message, std::string_view help) {
  Finding& finding = report(code, word, message);
  if (!help.empty()) finding.help = help;
  throw BvhUnreadable();
}

void BvhScanner::fail_expecting(std::string_view wanted, std::string_view word, std::string_view help) {
  if (offset_of(word) == text_.size()) {
    fail(Code::BVH_SYNTAX_INVALID, word, fmt::format("expected {}, but the file ends", wanted),
         "the export or the copy did not finish: do it again");
  }
  fail(Code::BVH_SYNTAX_INVALID, word, fmt::format("expected {}, but found {}", wanted, quote(word)), help);
}

void BvhScanner::fail_as_number(std::string_view word, std::string_view what) {
  const auto refuse = [&](std::string_view why, std::string_view help) {
    return std::pair(fmt::format("{} is {}, which {}", what, quote(word), why), help);
  };
  const auto [value, length] = leading_number(word);
  const std::string_view rest = word.substr(length);
  auto fault = refuse("is not a number", {});
  if (length > 0 && rest.starts_with(',')) {
    const bool is_decimal =
        word.find('.') == word.npos && rest.size() > 1 && rest.find_first_not_of("0123456789eE+-", 1) == rest.npos;
    fault = is_decimal
                ? refuse("has a decimal comma",
                         "replace the commas with points, or export with the system's number format set to English")
                : refuse("has a comma", "put spaces between the numbers, and no commas in them");
  } else if (rest.starts_with('#') || (rest.empty() && !std::isfinite(value))) {
    // Older Windows programs write such a number as "-1.#IND" or "1.#INF".
    fault = refuse("is not a finite number", "the exporter had no value here: mend the motion, and export it again");
  } else if (length > 0 && rest.empty()) {
    fault = refuse("is far too large", "the number is damaged: correct it, or export the motion again");
  }
  fail(Code::BVH_NUMBER_INVALID, word, fault.first, fault.second);
}

}  // namespace rigcheck
