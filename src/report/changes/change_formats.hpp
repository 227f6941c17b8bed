// changes/ writes what `diff` found. Text folds long lists, and JSON has them whole.
#pragma once

#include <string>

#include "ops/diff.hpp"

namespace rigcheck {

[[nodiscard]] std::string changes_text(const RigDiff& diff, bool colour, bool lists_all = false);
[[nodiscard]] std::string changes_json(const RigDiff& diff);

}  // namespace rigcheck
