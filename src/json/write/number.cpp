#include "json/write/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace rigcheck {
namespace {

constexpr auto kPowers =
    std::to_array({1e-4, 1e-3, 1e-2, 1e-1, 1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13});
constexpr int kLeastPower = -4;

constexpr auto kDigitPairs = [] {
  std::array<char, 200> pairs{};
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] = static_cast<char>('0' + (i % 2 == 0 ? i / 20 : i / 2 % 10));
  return pairs;
}();

double power_of_ten(int exponent) {
  return kPowers[static_cast<std::size_t>(exponent - kLeastPower)];
}

}  // namespace

// std::to_chars with a precision took over half the time of a report, so everyday sizes are written here.
char* write_number(char* out, double number) {
  const double size = std::abs(number);
  if (size == 0 || number == 1) {
    *out = size == 0 ? '0' : '1';
    return out + 1;
  }
  if (!(size >= 1e-4 && size < 1e8))
    return std::to_chars(out, out + kNumberRoom, number, std::chars_format::general, 10).ptr;

  int exponent = kLeastPower + (size >= 1e-3) + (size >= 1e-2) + (size >= 1e-1);
  while (size >= power_of_ten(exponent + 1)) ++exponent;
  auto whole = static_cast<std::uint64_t>(std::int64_t(2 * size * power_of_ten(9 - exponent)) + 1) / 2;
  if (whole == 10'000'000'000) {
    whole /= 10;
    ++exponent;
  }
  // The array is twice as long as the ten digits, so that a fixed length can be copied from anywhere among them.
  std::array<char, 20> digits{};
  for (std::size_t pair = 5; pair-- > 0; whole /= 100)
    std::memcpy(&digits[2 * pair], &kDigitPairs[2 * (whole % 100)], 2);

  *out = '-';
  out += number < 0 ? 1 : 0;
  if (exponent < 0) {
    std::memcpy(out, "0.000", 5);
    std::memcpy(out + 1 - exponent, digits.data(), 10);
    out += 11 - exponent;
  } else {
    std::memcpy(out, digits.data(), 10);
    out[exponent + 1] = '.';
    std::memcpy(out + exponent + 2, digits.data() + exponent + 1, 10);
    out += 11;
  }
  while (out[-1] == '0') --out;
  return out[-1] == '.' ? out - 1 : out;
}

void append_number(std::string& out, double number) {
  std::array<char, kNumberRoom> digits{};
  out.append(digits.data(), write_number(digits.data(), number));
}

}  // namespace rigcheck
