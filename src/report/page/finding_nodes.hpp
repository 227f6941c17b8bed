#pragma once

#include <cstddef>
#include <vector>

#include "findings/finding.hpp"
#include "json/json.hpp"

namespace rigcheck {

/// Lists the nodes that a finding is about: those that its rule gave, or else those that its place in the JSON names.
[[nodiscard]] std::vector<std::size_t> finding_nodes(JsonRef root, const Finding& finding);

}  // namespace rigcheck
