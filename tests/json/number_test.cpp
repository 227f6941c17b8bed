#include "json/write/number.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>

#include <gtest/gtest.h>

namespace rigcheck::test {
namespace {

void expect_as_printf(double number) {
  std::array<char, kNumberRoom> ours{};
  std::array<char, kNumberRoom> theirs{};
  const int length = std::snprintf(theirs.data(), theirs.size(), "%.10g", number);
  EXPECT_EQ(std::string(ours.data(), write_number(ours.data(), number)),
            std::string(theirs.data(), theirs.data() + length));
}

TEST(JsonNumber, IsWrittenAsPrintfWritesIt) {
  for (const double number : {0.0, 1.7e308, -4.9e-324, 0.25, -1200.0}) expect_as_printf(number);
  std::mt19937 random(7);
  for (int exponent = -7; exponent < 12; ++exponent) {
    const double power = std::pow(10.0, exponent);
    for (const double factor : {1.0, -1.0, 0.99999999999, 0.9999999999, 1.00000000001})
      expect_as_printf(power * factor);
    for (int i = 0; i < 2000; ++i) expect_as_printf(power * std::uniform_real_distribution(-10.0, 10.0)(random));
  }
}

}  // namespace
}  // namespace rigcheck::test
