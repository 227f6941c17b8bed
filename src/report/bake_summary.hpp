#pragma once

#include <span>
#include <string>
#include <string_view>

#include "bake/bake_asset.hpp"
#include "bake/notes.hpp"
#include "bake/selection.hpp"

/// What a bake tells the person who runs it. Each text is safe to show, and is empty or ends in a line break.
namespace rigcheck {

[[nodiscard]] std::string format_notes(const Notes& notes, bool colour);

/// The findings that explain a refusal.
[[nodiscard]] std::string format_causes(const UndefinedPose& refusal, bool colour);

/// Key counts, errors and jumps, then what else was written to `file`.
[[nodiscard]] std::string format_bake_summary(const BakeSummary& summary, std::string_view file);

}  // namespace rigcheck
