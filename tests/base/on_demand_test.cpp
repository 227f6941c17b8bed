#include "base/on_demand.hpp"

#include <stdexcept>

#include <gtest/gtest.h>

#include "base/threads.hpp"

namespace rigcheck::test {
namespace {

TEST(OnDemand, WorksOnceHoweverManyAsk) {
  int runs = 0;
  const OnDemand<int> value([&] { return 40 + ++runs; });
  EXPECT_FALSE(value.is_known());
  EXPECT_EQ(runs, 0);
  run_on_threads(8, [&] { EXPECT_EQ(OnDemand<int>(value)(), 41); });
  EXPECT_TRUE(value.is_known());
  EXPECT_EQ(runs, 1);
}

TEST(OnDemand, WorkThatThrowsIsTriedAgain) {
  int runs = 0;
  const OnDemand<int> value([&] { return ++runs == 1 ? throw std::bad_alloc() : runs; });
  EXPECT_THROW(static_cast<void>(value()), std::bad_alloc);
  EXPECT_EQ(value(), 2);
}

}  // namespace
}  // namespace rigcheck::test
