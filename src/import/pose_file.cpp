#include "import/pose_file.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "base/text/name_lookup.hpp"
#include "base/text/text.hpp"
#include "import/side_values.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

PropertyValue read_value(const SideFile& file, JsonRef list, const std::string& pointer, Property property) {
  if (property == Property::rotation) return read_quaternion(file, list, pointer);
  return (PropertyValue() << read_vector(file, list, pointer, property_name(property)), 0).finished();
}

/// A quaternion typed with two digits is close to unit length. One further off gets a warning, as it may hold angles.
void normalise_rotations(std::vector<PoseOverride>& overrides, const Rig& rig, std::vector<Note>& warnings) {
  constexpr double kTypedRounding = 0.02;
  std::vector<std::string> suspects;
  for (auto& [target, value] : overrides) {
    if (target.property != Property::rotation) continue;
    if (std::abs(value.norm() - 1) > kTypedRounding) suspects.push_back(node_label(rig, target.node));
    value.normalize();
  }
  if (suspects.empty()) return;
  warnings.emplace_back("the posed rotation of ", suspects, " is not a unit quaternion, and was scaled to be one");
}

void warn_of_constrained(const std::vector<PoseOverride>& overrides, const Rig& rig, std::vector<Note>& warnings) {
  std::vector<NodeProperty> constrained;
  constrained.reserve(rig.constraints.size());
  for (const Constraint& constraint : rig.constraints) {
    constrained.push_back({constraint.destination, constraint.driven_property()});
  }
  const std::vector<std::string> overruled = posed_among(overrides, constrained, rig);
  if (overruled.empty()) return;
  warnings.emplace_back("a constraint overrules the posed ", overruled, "; pose its source instead");
}

}  // namespace

std::vector<std::string> posed_among(std::span<const PoseOverride> overrides, std::span<const NodeProperty> properties,
                                     const Rig& rig) {
  const std::set<NodeProperty> wanted(properties.begin(), properties.end());
  std::vector<std::string> words;
  for (const auto& [target, value] : overrides) {
    if (wanted.contains(target))
      words.push_back(fmt::format("{} of {}", property_name(target.property), node_label(rig, target.node)));
  }
  return words;
}

std::vector<PoseOverride> read_pose_file(const FileReader& files, const Path& path, const Rig& rig,
                                         std::vector<Note>& warnings) {
  const SideFile file(files, path);
  file.require_object(file.root(), "", "a pose");
  file.allow_only(file.root(), "", {"nodes"});
  file.require_object(file.root()["nodes"], "/nodes", "\"nodes\"");

  const NameLookup nodes("node", rig.nodes);
  std::map<NodeIndex, std::string_view> posed_as;
  std::vector<PoseOverride> overrides;
  for (const auto& member : file.root()["nodes"].members()) {
    const std::string_view name = text_of(member.name);
    const std::string pointer = child_pointer("/nodes", name);
    const NodeIndex node = file.at(pointer, [&] { return nodes.find(name); });
    if (const auto [earlier, is_new] = posed_as.emplace(node, name); !is_new) {
      file.fail(pointer, fmt::format("{} and {} are the same node", quote(earlier->second), quote(name)));
    }
    const JsonRef entry(&member.value);
    file.require_object(entry, pointer, "the pose of " + node_label(rig, node));
    file.allow_only(entry, pointer, {"translation", "rotation", "scale"});
    for (const Property property : kProperties) {
      const std::string_view key = property_name(property);
      if (!entry[key]) continue;
      overrides.push_back({{node, property}, read_value(file, entry[key], child_pointer(pointer, key), property)});
    }
  }
  normalise_rotations(overrides, rig, warnings);
  warn_of_constrained(overrides, rig, warnings);
  return overrides;
}

}  // namespace rigcheck
