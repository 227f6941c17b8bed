#include "base/text/base64.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

namespace rigcheck {
namespace {

constexpr std::string_view kBase64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::uint32_t kNotADigit = 0x80000000;

constexpr auto kBase64Values = [] {
  std::array<std::uint32_t, 256> values{};
  values.fill(kNotADigit);
  for (std::uint32_t i = 0; i < kBase64Digits.size(); ++i) values[static_cast<unsigned char>(kBase64Digits[i])] = i;
  return values;
}();

}  // namespace

std::optional<std::string> decode_base64(std::string_view digits) {
  if (digits.size() % 4 == 1 || (digits.size() % 4 != 0 && digits.ends_with('='))) return std::nullopt;
  for (int padding = 0; padding < 2 && digits.ends_with('='); ++padding) digits.remove_suffix(1);
  std::string content(digits.size() / 4 * 3 + 3, '\0');
  char* out = content.data();
  std::uint32_t faults = 0;
  const auto decode_group = [&](const char* group) {
    std::uint32_t bits = 0;
    for (int i = 0; i < 4; ++i) {
      const std::uint32_t value = kBase64Values[static_cast<unsigned char>(group[i])];
      faults |= value;
      bits = (bits << 6U) | value;
    }
    for (const unsigned shift : {16U, 8U, 0U}) *out++ = static_cast<char>(bits >> shift);
  };
  const std::size_t whole = digits.size() / 4 * 4;
  for (std::size_t i = 0; i < whole; i += 4) decode_group(digits.data() + i);
  decode_group((std::string(digits.substr(whole)) + "AAAA").c_str());
  if ((faults & kNotADigit) != 0) return std::nullopt;
  content.resize(digits.size() * 3 / 4);
  return content;
}

void append_base64(std::string& text, Bytes content) {
  text.reserve(text.size() + (content.size() + 2) / 3 * 4);
  for (std::size_t i = 0; i < content.size(); i += 3) {
    const std::size_t length = std::min<std::size_t>(3, content.size() - i);
    std::uint32_t bits = 0;
    for (std::size_t j = 0; j < 3; ++j) {
      bits = (bits << 8U) | (j < length ? static_cast<unsigned char>(content[i + j]) : 0U);
    }
    for (std::size_t j = 0; j < 4; ++j) text += j <= length ? kBase64Digits[(bits >> (18 - 6 * j)) & 0x3FU] : '=';
  }
}

}  // namespace rigcheck
