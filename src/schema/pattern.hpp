#pragma once

#include <memory>
#include <string>
#include <string_view>

struct pcre2_real_code_8;

namespace rigcheck {

/// A regular expression as JSON Schema writes them. std::regex knows no Unicode, and overflows the stack on long text.
class Pattern {
 public:
  /// Throws UsageError if it is malformed.
  explicit Pattern(std::string_view source);

  /// Whether it matches anywhere in UTF-8 `text`. A search that runs away counts as no match.
  [[nodiscard]] bool found_in(std::string_view text) const;
  [[nodiscard]] const std::string& source() const { return source_; }

 private:
  std::string source_;
  std::shared_ptr<pcre2_real_code_8> code_;
};

}  // namespace rigcheck
