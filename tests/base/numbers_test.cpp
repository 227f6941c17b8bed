#include "base/text/numbers.hpp"

#include <cmath>

#include <gtest/gtest.h>

namespace rigcheck::test {
namespace {

TEST(LeadingNumber, StopsWhereTheNumberDoes) {
  EXPECT_EQ(leading_number("+1.5e1x").value, 15);
  EXPECT_EQ(leading_number("+1.5e1x").length, 6U);
  EXPECT_EQ(leading_number("2e").length, 1U);
  for (const char* text : {"", "+", "+-1", " 1", "x"}) EXPECT_EQ(leading_number(text).length, 0U) << text;
}

TEST(LeadingNumber, IsInfiniteOrZeroBeyondTheRangeOfADouble) {
  EXPECT_EQ(leading_number("-1e999").value, -HUGE_VAL);
  EXPECT_EQ(leading_number("1e99999999999999999999").value, HUGE_VAL);
  EXPECT_EQ(leading_number("1e-999").value, 0);
  EXPECT_EQ(leading_number("0e999").value, 0);
}

}  // namespace
}  // namespace rigcheck::test
