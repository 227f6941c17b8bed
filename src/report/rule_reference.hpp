#pragma once

#include <string>

#include "findings/rule.hpp"

namespace rigcheck {

/// Gives one line for each rule, under the name of its group.
[[nodiscard]] std::string rule_list_text(bool colour);

/// Says what a rule means, why it matters and how to fix it.
[[nodiscard]] std::string rule_text(const Rule& rule, bool colour);

/// Describes every rule in Markdown, with one table for each group.
[[nodiscard]] std::string rule_reference_markdown();

}  // namespace rigcheck
