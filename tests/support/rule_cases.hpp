// The cases in rules/cases/*.json. docs/testing.md describes their format.
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "json/json.hpp"

namespace rigcheck::test {

struct Case {
  std::string name;
  JsonRef base;
  JsonRef json;
};

void PrintTo(const Case& item, std::ostream* out);

[[nodiscard]] const std::vector<Case>& all_cases();
/// The cases in ops/repair_cases/*.json, which also say what `fix` makes of the asset.
[[nodiscard]] const std::vector<Case>& repair_cases();

/// A directive of the edits, or else of the setup.
[[nodiscard]] JsonRef directive(const Case& item, JsonRef edits, std::string_view name);

/// The file that a case gives with these edits.
[[nodiscard]] std::string content_of(const Case& item, JsonRef edits);

}  // namespace rigcheck::test
