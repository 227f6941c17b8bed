#include "base/text/text.hpp"

#include <gtest/gtest.h>

namespace rigcheck::test {
namespace {

TEST(Printable, AColonIsEscapedOnlyAfterBlanks) {
  for (const std::string blank : {"", " ", "\u00a0", "\u3000", "\u200b", "\u3164"}) {
    EXPECT_EQ(printable(blank + "::x"), blank + "\\u003a:x");
  }
  for (const char* plain : {"ミク:Hips", "…: 1", "é:"}) EXPECT_EQ(printable(plain), plain);
}

}  // namespace
}  // namespace rigcheck::test
