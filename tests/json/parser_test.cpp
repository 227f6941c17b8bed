#include "json/parser.hpp"

#include <limits>

#include <gtest/gtest.h>

namespace rigcheck::test {
namespace {

TEST(Numbers, ThoseOutOfRangeAreInfiniteOrZeroHoweverTheyAreSpelt) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const std::string zeros(400, '0');
  for (const std::string& huge : {"1" + zeros, "1" + zeros + "e-1", "1e+1" + zeros, std::string("0.001E400")}) {
    EXPECT_EQ(JsonTree(huge).root().number(), kInfinity) << huge;
    EXPECT_EQ(JsonTree("-" + huge).root().number(), -kInfinity) << huge;
  }
  for (const std::string& tiny : {"0." + zeros + "1", "0." + zeros + "1e1", "1e-1" + zeros, std::string("1000e-400")})
    EXPECT_EQ(JsonTree(tiny).root().number(), 0.0) << tiny;
}

}  // namespace
}  // namespace rigcheck::test
