#include "report/frames/frame_report.hpp"

#include <numeric>

#include <fmt/format.h>

#include "animate/frame_json.hpp"
#include "animate/frame_runs.hpp"
#include "json/write/writer.hpp"

namespace rigcheck {

std::vector<NodeIndex> reported_nodes(const Pipeline& pipeline, const FrameReportOptions& options) {
  if (!options.all_nodes) return pipeline.driven_nodes();
  std::vector<NodeIndex> nodes(pipeline.rig().nodes.size());
  std::iota(nodes.begin(), nodes.end(), NodeIndex{0});
  return nodes;
}

void write_frame_report(const Pipeline& pipeline, std::span<const SharedTake> takes, const FrameReportOptions& options,
                        ByteSink& output) {
  std::vector<FrameTimes> times;
  for (const SharedTake& take : takes) times.emplace_back(take->info(), options.frames_per_second);
  const std::vector<NodeIndex> nodes = reported_nodes(pipeline, options);

  output.write(fmt::format(R"({{"format":1,"asset":{},"clips":[)", json_string(options.asset)));

  for (std::size_t i = 0; i < takes.size(); ++i) {
    const TakeInfo& take = takes[i]->info();
    output.write(fmt::format("{}\n{{\"name\":{},\"animation\":{},\"frames\":[", i > 0 ? "," : "",
                             json_string(take.name), take.animation ? std::to_string(*take.animation) : "null"));
    for_each_frame_run<std::string>(
        pipeline, takes[i], times[i], options.threads,
        [&](std::string& lines, std::size_t index, const Frame& frame) {
          append_frame(lines += index > 0 ? ",\n" : "\n", pipeline.rig(), frame, nodes);
        },
        [&](const std::string& lines, std::size_t done) {
          output.write(lines);
          options.on_step(fmt::format("reporting {}: frame {} of {}", take_label(take), done, times[i].size()));
        });
    output.write("\n]}");
  }
  output.write("]}\n");
}

}  // namespace rigcheck
