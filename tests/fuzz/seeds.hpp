#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace rigcheck::test {

/// By target: the rule cases, the demo assets and our own schemas.
[[nodiscard]] std::map<std::string_view, std::vector<std::string>> fuzz_seeds();

}  // namespace rigcheck::test
