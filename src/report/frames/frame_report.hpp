// report/frames/ shows what the pipeline resolves in each frame of a take. Programs get every frame as JSON, which is
// streamed so that a long clip need not fit in memory. People get tables that sum the frames up.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "animate/pipeline.hpp"
#include "base/io/bytes.hpp"

namespace rigcheck {

struct FrameReportOptions {
  std::string asset;  ///< The report shows the asset under this name.
  double frames_per_second = 30;
  bool all_nodes = false;
  std::size_t threads = 1;
  std::string_view all_nodes_hint = {};  ///< This clause tells the reader of an empty table how to list every node.
  std::function<void(std::string)> on_step = [](const std::string& /*what*/) {};
};

/// Lists in index order the nodes that a stage drives, or every node if the options ask for all.
[[nodiscard]] std::vector<NodeIndex> reported_nodes(const Pipeline& pipeline, const FrameReportOptions& options);

/// Streams the frames of `takes` as JSON, one to a line. If a take has too many frames, it throws before it writes.
void write_frame_report(const Pipeline& pipeline, std::span<const SharedTake> takes, const FrameReportOptions& options,
                        ByteSink& output);

}  // namespace rigcheck
