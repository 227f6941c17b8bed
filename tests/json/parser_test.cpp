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

TEST(Parser, TwoThreadsGiveWhatOneDoes) {
  std::string list = "[0.5";
  while (list.size() < 200'000) list += R"(, {"a": "b"}, 12)";
  list += "]";
  const std::array<std::string_view, 1> seams{"seam"};
  // After the first, the name is nested, is in a string, has a fault on one side, or follows no member.
  for (const std::string& text :
       {R"({"seam": 1, "a": )" + list + R"(, "seam": )" + list + "}",
        R"({"a": {"b": )" + list + R"(, "seam": )" + list + "}}",
        R"({"a": )" + list + R"(, "b": "x, 'seam': [", "c": )" + list + "}",
        R"({"a": )" + list + R"(, "seam": )" + list + "}}", R"({"a": )" + list + R"(, "seam": [1e999, )" + list + "]}",
        "{" + std::string(list.size(), ' ') + R"(, "seam": )" + list + "}"}) {
    const JsonTree one(text);
    const JsonTree two(text, seams);
    ASSERT_EQ(one.fault().has_value(), two.fault().has_value());
    if (one.fault()) {
      EXPECT_EQ(one.fault()->offset, two.fault()->offset);
      continue;
    }
    ASSERT_EQ(one.root().members().size(), two.root().members().size());
    for (std::size_t i = 0; i < one.root().members().size(); ++i) {
      EXPECT_TRUE(one.root().members()[i].name == two.root().members()[i].name);
      EXPECT_TRUE(one.root().members()[i].value == two.root().members()[i].value);
    }
  }
}

}  // namespace
}  // namespace rigcheck::test
