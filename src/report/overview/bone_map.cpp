#include <map>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/write/writer.hpp"
#include "report/overview/overview_formats.hpp"

namespace rigcheck {

std::string bone_map_json(const Overview& overview) {
  const std::vector<Node>& nodes = overview.rig.nodes;
  std::map<std::string, std::size_t> uses;
  for (const Node& node : nodes) ++uses[with_accents_joined(node.name)];
  std::vector<std::string> lines;
  for (const BoneInfo& info : all_bones()) {
    std::string value = "null";
    if (const auto node = overview.humanoid.nodes[info.bone]) {
      const std::string& name = nodes[*node].name;
      const bool names_it = !name.empty() && uses[with_accents_joined(name)] == 1 && printable(name) == name;
      value = names_it ? json_string(name) : std::to_string(*node);
    }
    lines.push_back(fmt::format(R"(  "{}": {})", info.name, value));
  }
  return fmt::format("{{\n{}\n}}\n", fmt::join(lines, ",\n"));
}

}  // namespace rigcheck
