#pragma once

#include <span>
#include <string>
#include <vector>

#include "animate/pipeline.hpp"

namespace rigcheck {

/// Describes how the body fits its seat, and by how much the look-at and the trackers are missed at worst.
[[nodiscard]] std::vector<std::string> posing_remarks(const Pipeline& pipeline, std::span<const SharedTake> takes);

}  // namespace rigcheck
