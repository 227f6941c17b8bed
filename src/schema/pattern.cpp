#include "schema/pattern.hpp"

#include <array>
#include <new>
#include <utility>

#include <fmt/format.h>
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

/// PCRE2 knows Unicode's general categories by their short names only.
std::string with_short_categories(std::string source) {
  constexpr auto kNames = std::to_array<std::pair<std::string_view, std::string_view>>({{"{Letter}", "{L}"},
                                                                                        {"{Uppercase_Letter}", "{Lu}"},
                                                                                        {"{Lowercase_Letter}", "{Ll}"},
                                                                                        {"{Mark}", "{M}"},
                                                                                        {"{Number}", "{N}"},
                                                                                        {"{Decimal_Number}", "{Nd}"},
                                                                                        {"{Punctuation}", "{P}"},
                                                                                        {"{Symbol}", "{S}"},
                                                                                        {"{Separator}", "{Z}"}});
  for (std::size_t at = source.find('\\'); at != std::string::npos; at = source.find('\\', at + 2)) {
    if (source[at + 1] != 'p' && source[at + 1] != 'P') continue;
    for (const auto& [full, brief] : kNames) {
      if (std::string_view(source).substr(at + 2).starts_with(full)) source.replace(at + 2, full.size(), brief);
    }
  }
  return source;
}

PCRE2_SPTR code_units(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

}  // namespace

Pattern::Pattern(std::string_view source) : source_(source) {
  constexpr std::uint32_t kLikeEcmaScript = PCRE2_UTF | PCRE2_DOLLAR_ENDONLY | PCRE2_ALT_BSUX | PCRE2_ALLOW_EMPTY_CLASS;
  const std::string text = with_short_categories(source_);
  int error = 0;
  PCRE2_SIZE offset = 0;
  code_.reset(pcre2_compile(code_units(text), text.size(), kLikeEcmaScript, &error, &offset, nullptr), pcre2_code_free);
  if (code_) return;
  if (error == PCRE2_ERROR_HEAP_FAILED) throw std::bad_alloc();
  std::array<PCRE2_UCHAR, 128> reason{};
  pcre2_get_error_message(error, reason.data(), reason.size());
  throw UsageError(ErrorCode::schema_invalid, fmt::format("the pattern {} is malformed: {}", quote(source),
                                                          reinterpret_cast<const char*>(reason.data())));
}

bool Pattern::found_in(std::string_view text) const {
  const std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> match(pcre2_match_data_create(1, nullptr),
                                                                             pcre2_match_data_free);
  if (!match) throw std::bad_alloc();
  // PCRE2 refuses text with half a surrogate pair, which to ECMAScript is one character like any other.
  const std::string whole = with_surrogates_replaced(text);
  const int result = pcre2_match(code_.get(), code_units(whole), whole.size(), 0, 0, match.get(), nullptr);
  if (result == PCRE2_ERROR_NOMEMORY) throw std::bad_alloc();
  return result >= 0;
}

}  // namespace rigcheck
