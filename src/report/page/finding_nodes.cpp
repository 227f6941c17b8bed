#include "report/page/finding_nodes.hpp"

#include <set>

#include "base/text/text.hpp"
#include "gltf/views/channel_target.hpp"
#include "json/pointer.hpp"

namespace rigcheck {

std::vector<std::size_t> finding_nodes(JsonRef root, const Finding& finding) {
  if (!finding.nodes.empty()) return finding.nodes;
  std::set<std::size_t> nodes;
  const auto add = [&](std::optional<std::size_t> node) {
    if (node && *node < root["nodes"].size()) nodes.insert(*node);
  };
  const std::vector<std::string> tokens = pointer_tokens(finding.pointer);
  if (tokens.size() < 2 || tokens[0] == "textures") return {};
  const auto index = parse_index(tokens[1]);
  if (tokens[0] == "nodes") add(index);
  for (std::size_t node = 0; tokens[0] == "meshes" && node < root["nodes"].size(); ++node) {
    if (index && root["nodes"][node]["mesh"].index() == index) add(node);
  }
  if (tokens[0] == "animations" && tokens.size() > 3) {
    const JsonRef channels = root["animations"].at(index)["channels"];
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const auto place = tokens[2] == "channels" ? i : channels[i]["sampler"].index();
      if (const auto target = channel_target(channels[i]); target && place == parse_index(tokens[3])) add(target->node);
    }
  }
  JsonRef value = root;
  for (const std::string& token : tokens) {
    value = value.is_array() ? value.at(parse_index(token)) : value[token];

    for (const char* name : {"node", "source", "parent", "parentJoint", "center"}) add(value[name].index());
    for (const JsonRef root_of_spring : value["bones"]) add(root_of_spring.index());
    for (const JsonRef joint : value["joints"]) add(joint["node"].index());
  }
  return {nodes.begin(), nodes.end()};
}

}  // namespace rigcheck
