#pragma once

#include <string>
#include <vector>

#include "diagnostics/finding.hpp"

namespace rigcheck {

using Alike = std::vector<const Finding*>;

inline constexpr std::size_t kMostOthersNamed = 3;

/// Gathers findings that say the same of different things, when there are too many to read one by one.
[[nodiscard]] std::vector<Alike> group_alike(const std::vector<Finding>& findings, bool keep_apart);

/// Where all but the first are. It is safe to show.
[[nodiscard]] std::string others_text(const Alike& alike);

}  // namespace rigcheck
