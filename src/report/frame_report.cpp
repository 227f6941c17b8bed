#include "report/frame_report.hpp"

#include <fmt/format.h>

#include <numeric>

#include "bake/frame_json.hpp"
#include "document/json_writer.hpp"

namespace rigcheck {

std::vector<NodeIndex> reported_nodes(const Pipeline& pipeline, const FrameReportOptions& options) {
  if (!options.all_nodes) return pipeline.driven_nodes();
  std::vector<NodeIndex> nodes(pipeline.rig().nodes.size());
  std::iota(nodes.begin(), nodes.end(), NodeIndex{0});
  return nodes;
}

void write_frame_report(const Pipeline& pipeline, std::span<const SharedTake> takes, const FrameReportOptions& options,
                        OutputFile& output) {
  std::vector<FrameTimes> times;
  for (const SharedTake& take : takes) times.emplace_back(take->info(), options.frames_per_second);
  const std::vector<NodeIndex> nodes = reported_nodes(pipeline, options);

  output.write(fmt::format(R"({{"format":1,"asset":{},"clips":[)", json_string(options.asset)));
  std::string line;
  for (std::size_t i = 0; i < takes.size(); ++i) {
    const TakeInfo& take = takes[i]->info();
    output.write(fmt::format("{}\n{{\"name\":{},\"animation\":{},\"frames\":[", i > 0 ? "," : "",
                             json_string(take.name), take.animation ? std::to_string(*take.animation) : "null"));
    Player player(pipeline, takes[i]);
    for (std::size_t frame = 0; frame < times[i].size(); ++frame) {
      if (frame % 256 == 0)
        options.on_step(fmt::format("reporting {}: frame {} of {}", take_label(take), frame + 1, times[i].size()));
      line = frame > 0 ? ",\n" : "\n";
      append_frame(line, pipeline.rig(), player.solve(times[i][frame]), nodes);
      output.write(line);
    }
    output.write("\n]}");
  }
  output.write("]}\n");
}

}  // namespace rigcheck
