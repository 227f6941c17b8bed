#pragma once

#include <memory>
#include <string>
#include <string_view>

struct pcre2_real_code_8;

namespace rigcheck {

/// A Pattern is a regular expression as JSON Schema writes them. It uses PCRE2, because std::regex knows no Unicode and
/// overflows the stack on long text.
class Pattern {
 public:
  /// Throws UsageError if the expression is malformed.
  explicit Pattern(std::string_view source);

  /// Says whether the pattern matches anywhere in UTF-8 `text`. A search that runs away counts as no match.
  [[nodiscard]] bool found_in(std::string_view text) const;
  [[nodiscard]] const std::string& source() const { return source_; }

 private:
  std::string source_;
  std::shared_ptr<pcre2_real_code_8> code_;
};

}  // namespace rigcheck
