#pragma once

#include <string>

#include "findings/rule.hpp"

namespace rigcheck {

/// One line for each rule, under its group.
[[nodiscard]] std::string rule_list_text(bool colour);

/// What a rule means, why it matters and how to fix it.
[[nodiscard]] std::string rule_text(const Rule& rule, bool colour);

/// All of docs/rules.md.
[[nodiscard]] std::string rule_reference_markdown();

}  // namespace rigcheck
