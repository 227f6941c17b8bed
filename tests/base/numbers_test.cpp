#include "base/text/numbers.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "base/floats.hpp"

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

TEST(Floats, AFaultIsFoundWhereverItLies) {
  for (std::size_t place = 0; place < 70; ++place) {
    std::vector<float> numbers(72, 0.5F);
    EXPECT_TRUE(are_finite(numbers));
    // Each vector has length 1.
    numbers[place] = 0.59F;
    EXPECT_FALSE(has_step_over(numbers, 0.1F));
    numbers[place] = 0.62F;
    EXPECT_TRUE(has_step_over(numbers, 0.1F));
    numbers[place] = std::numeric_limits<float>::infinity();
    EXPECT_FALSE(are_finite(numbers));
  }
}

}  // namespace
}  // namespace rigcheck::test
