#pragma once

#include <string>
#include <vector>

#include "bake/pipeline.hpp"

namespace rigcheck {

/// In words: how the body fits its seat, whether the look-at is reached, and how well the trackers are met.
[[nodiscard]] std::vector<std::string> frame_remarks(const Frame& frame);

}  // namespace rigcheck
