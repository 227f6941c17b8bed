#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

#include "support/bake_fixture.hpp"

namespace rigcheck::test {

/// Sanitizers reserve terabytes of addresses and run many times slower, so no cap suits them.
inline constexpr bool kIsSanitized = RIGCHECK_SANITIZED != 0;

/// Runs the real binary with little memory and processor time, so that a runaway dies instead of passing late.
class Capped : public Bake {
 protected:
  RunResult run_capped(std::string_view arguments, int mebibytes = 512) const {
    const std::string caps = kIsSanitized ? "" : fmt::format("ulimit -d {} && ulimit -t 20 &&", mebibytes * 1024);
    return folder.shell(fmt::format("{} timeout 600 \"$RIGCHECK\" {}", caps, arguments));
  }

  void expect_finding(std::string_view arguments, std::string_view code, std::string_view words, int mebibytes = 512) {
    const RunResult result = run_capped(fmt::format("validate --format json {}", arguments), mebibytes);
    ASSERT_EQ(result.status, 1) << arguments << "\n" << result.err;
    std::string messages;
    for (const JsonRef message : parse(result.out)["reports"][0]["issues"]["messages"]) {
      if (message["code"].text() == code) messages += message["message"].text();
    }
    EXPECT_TRUE(mentions(messages, words)) << arguments << "\n" << result.out.substr(0, 2000);
  }
};

}  // namespace rigcheck::test
