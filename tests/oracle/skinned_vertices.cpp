// Writes the vertices that our skinning gives, for skinning*.test.mjs to compare with those of three.js.
//
// Usage: skinned_vertices FILE MORPH_STEP [CLIP SECONDS]
// Morph target i has the weight that the file gives it, plus MORPH_STEP times 1, 2 or 3 in turn. The output is a JSON
// list with the node, the index and the flat world positions of each primitive that is shown.
#include <string>
#include <vector>

#include <fmt/format.h>

#include "ops/inspect.hpp"
#include "platform/files.hpp"
#include "solve/playback.hpp"
#include "solve/skinning.hpp"

int main(int argc, char** argv) {
  using namespace rigcheck;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const FileReader& files = platform::system_files();
  const Inspection inspection = inspect(files.read(arguments.at(0)), arguments[0], {}, {files});
  const Rig& rig = inspection.asset.rig();
  Pose pose = rest_pose(rig);
  if (arguments.size() > 2)
    play_channels(rig.clips().at(std::stoul(arguments[2])).channels, std::stod(arguments.at(3)), pose.local);
  update_world(rig, pose);

  std::vector<std::string> entries;
  for (const Mesh& mesh : rig.meshes()) {
    for (const MeshInstance& instance : mesh.instances) {
      for (const Primitive& primitive : mesh.primitives) {
        std::vector<float> weights(mesh.rest_weights(instance).begin(), mesh.rest_weights(instance).end());
        weights.resize(primitive.morph_offsets.size());
        for (std::size_t i = 0; i < weights.size(); ++i)
          weights[i] += std::stof(arguments.at(1)) * static_cast<float>(1 + i % 3);
        std::vector<double> numbers;
        for (const Eigen::Vector3d& point : world_positions(rig, instance, primitive, pose, weights))
          numbers.insert(numbers.end(), point.begin(), point.end());
        entries.push_back(fmt::format(R"({{"node":{},"primitive":{},"positions":[{}]}})", instance.node,
                                      primitive.index, fmt::join(numbers, ",")));
      }
    }
  }
  fmt::print("[{}]\n", fmt::join(entries, ",\n"));
}
