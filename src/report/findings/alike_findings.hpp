#pragma once

#include <span>
#include <string>
#include <vector>

#include "findings/finding.hpp"

namespace rigcheck {

/// These findings have one severity and are shown as one: the first in full, and the others in a line.
using Alike = std::vector<const Finding*>;

/// Gathers the findings of one cause, when there are too many to read one by one. A cause is what the rules have named
/// as one, or else a rule with its remedy; the numbers and the names in a message do not set it apart.
[[nodiscard]] std::vector<Alike> group_alike(std::span<const Finding> findings, bool keep_apart);

/// Says what and where the findings after the first are, in text that is safe to print.
[[nodiscard]] std::string others_text(const Alike& alike);

}  // namespace rigcheck
