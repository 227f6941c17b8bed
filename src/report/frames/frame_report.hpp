#pragma once

#include <span>
#include <string>
#include <vector>

#include "animate/pipeline.hpp"
#include "base/io/bytes.hpp"

namespace rigcheck {

struct FrameReportOptions {
  std::string asset;  ///< The name to show.
  double frames_per_second = 30;
  bool all_nodes = false;
  std::size_t threads = 1;
  std::string_view all_nodes_hint = {};  ///< A clause that tells the reader of an empty table how to list every node.
  std::function<void(std::string)> on_step = [](const std::string& /*what*/) {};
};

/// By index: every node, or those that a stage drives.
[[nodiscard]] std::vector<NodeIndex> reported_nodes(const Pipeline& pipeline, const FrameReportOptions& options);

/// Streams the frames of `takes` as JSON, one to a line. If a take has too many, it throws before it writes any.
void write_frame_report(const Pipeline& pipeline, std::span<const SharedTake> takes, const FrameReportOptions& options,
                        ByteSink& output);

}  // namespace rigcheck
