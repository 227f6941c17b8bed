#include "json/tokens.hpp"

#include <algorithm>

namespace rigcheck {
namespace {

bool is_space(char letter) {
  return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t';
}

bool is_punctuation(char letter) {
  return letter == '{' || letter == '}' || letter == '[' || letter == ']' || letter == ',' || letter == ':';
}

std::size_t skip_digits(std::string_view text, std::size_t from) {
  while (from < text.size() && text[from] >= '0' && text[from] <= '9') ++from;
  return from;
}

}  // namespace

std::string_view JsonTokens::next() {
  while (!rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(1);
  if (rest_.empty()) return rest_;
  std::size_t end = 1;
  if (rest_.front() == '"') {
    while (end < rest_.size() && rest_[end] != '"') end += rest_[end] == '\\' ? 2 : 1;
    end = std::min(end + 1, rest_.size());
  } else if (!is_punctuation(rest_.front())) {
    while (end < rest_.size() && !is_space(rest_[end]) && !is_punctuation(rest_[end]) && rest_[end] != '"') ++end;
  }
  const std::string_view token = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return token;
}

std::size_t json_number_length(std::string_view text) {
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  std::size_t end = text.substr(start).starts_with('0') ? start + 1 : skip_digits(text, start);
  if (end == start) return 0;
  if (end < text.size() && text[end] == '.' && skip_digits(text, end + 1) > end + 1) end = skip_digits(text, end + 1);
  if (end + 1 < text.size() && (text[end] == 'e' || text[end] == 'E')) {
    const std::size_t digits = end + (text[end + 1] == '+' || text[end + 1] == '-' ? 2 : 1);
    if (skip_digits(text, digits) > digits) end = skip_digits(text, digits);
  }
  return end;
}

}  // namespace rigcheck
