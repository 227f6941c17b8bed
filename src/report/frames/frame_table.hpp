#pragma once

#include <span>
#include <string>

#include "report/frames/frame_report.hpp"

namespace rigcheck {

/// Formats what the pipeline resolves for a person: one frame in full, then how far each clip moves things from it.
[[nodiscard]] std::string format_frame_table(const Pipeline& pipeline, std::span<const SharedTake> takes,
                                             const FrameReportOptions& options, bool colour);

}  // namespace rigcheck
