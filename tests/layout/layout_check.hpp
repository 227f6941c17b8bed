#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace rigcheck::test {

/// Holds a source tree to the layout that docs/architecture.md describes. Gives one line for each breach, sorted.
[[nodiscard]] std::vector<std::string> layout_breaches(const std::filesystem::path& top);

}  // namespace rigcheck::test
