#pragma once

#include <string>

#include "findings/rule.hpp"

namespace rigcheck {

/// One line for each rule, under its group.
[[nodiscard]] std::string rule_list_text(bool colour);

/// What a rule means, why it matters and how to fix it.
[[nodiscard]] std::string rule_text(const Rule& rule, bool colour);

/// Every rule as Markdown, in one table for each group.
[[nodiscard]] std::string rule_reference_markdown();

}  // namespace rigcheck
