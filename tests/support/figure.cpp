#include "support/figure.hpp"

#include <algorithm>
#include <stdexcept>

#include "json/write/writer.hpp"
#include "rig/node_property.hpp"

namespace rigcheck::test {
namespace {

using Eigen::Vector3d;

std::string list_of(const auto& items) {
  return fmt::format("[{}]", fmt::join(items.begin(), items.end(), ","));
}

std::vector<double> numbers_of(const Transform& transform, Property property) {
  const PropertyValue value = value_of(transform, property);
  return {value.data(), value.data() + (property == Property::rotation ? 4 : 3)};
}

std::string accessor(std::string_view type, const std::vector<double>& numbers, std::string_view more = "") {
  return fmt::format(R"({{"type": "{}", "$data": {}{}}})", type, list_of(numbers), more);
}

std::string node_json(const Rig& rig, NodeIndex index) {
  std::vector<NodeIndex> children;
  for (NodeIndex child = 0; child < rig.nodes.size(); ++child) {
    if (rig.nodes[child].parent == index) children.push_back(child);
  }
  std::string json = R"({"name": )" + json_string(rig.nodes[index].name);
  for (const Property property : kProperties)
    json += fmt::format(R"(, "{}": {})", property_name(property), list_of(numbers_of(rig.nodes[index].rest, property)));
  return json + (children.empty() ? "" : R"(, "children": )" + list_of(children)) + "}";
}

/// Adds the four accessors of a skinned cloud of points, which have to be the first.
std::string skin_members(const std::vector<Affine>& binds, double radius, std::vector<std::string>& accessors) {
  std::array<std::vector<double>, 4> data;
  auto& [positions, joints, weights, inverses] = data;
  std::vector<NodeIndex> nodes;
  for (const Affine& bind : binds) {
    Eigen::Matrix4d inverse = Eigen::Matrix4d::Identity();
    inverse.topRows<3>() = bind.inverse().matrix();
    inverses.insert(inverses.end(), inverse.data(), inverse.data() + 16);
    for (unsigned corner = 0; corner < 8 && !nodes.empty(); ++corner) {
      for (unsigned axis = 0; axis < 3; ++axis)
        positions.push_back(bind.translation()[axis] + (((corner >> axis) & 1U) != 0 ? radius : -radius));
      joints.insert(joints.end(), {static_cast<double>(nodes.size()), 0, 0, 0});
      weights.insert(weights.end(), {1, 0, 0, 0});
    }
    nodes.push_back(nodes.size());
  }
  accessors = {accessor("VEC3", positions, R"(, "$bounds": true, "$target": 34962)"),
               accessor("VEC4", joints, R"(, "componentType": 5121, "$target": 34962)"),
               accessor("VEC4", weights, R"(, "$target": 34962)"), accessor("MAT4", inverses)};
  return fmt::format(R"(, "skins": [{{"joints": {}, "inverseBindMatrices": 3}}],
      "meshes": [{{"primitives": [{{"mode": 0, "attributes": {{"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}}}}]}}])",
                     list_of(nodes));
}

std::string clip_member(const std::map<double, std::vector<Transform>>& keys, std::vector<std::string>& accessors) {
  const std::size_t input = accessors.size();
  std::vector<double> times;
  times.reserve(keys.size());
  for (const auto& key : keys) times.push_back(key.first);
  accessors.push_back(accessor("SCALAR", times, R"(, "$bounds": true)"));
  std::vector<std::string> samplers;
  std::vector<std::string> channels;
  for (NodeIndex node = 1; node < keys.begin()->second.size(); ++node) {
    for (const Property property : {Property::translation, Property::rotation}) {
      std::vector<double> values;
      for (const auto& key : keys)
        std::ranges::copy(numbers_of(key.second[node], property), std::back_inserter(values));
      channels.push_back(fmt::format(R"({{"sampler": {}, "target": {{"node": {}, "path": "{}"}}}})", samplers.size(),
                                     node, property_name(property)));
      samplers.push_back(fmt::format(R"({{"input": {}, "output": {}}})", input, accessors.size()));
      accessors.push_back(accessor(property == Property::rotation ? "VEC4" : "VEC3", values));
    }
  }
  return fmt::format(R"(, "animations": [{{"name": "Move", "samplers": {}, "channels": {}}}])", list_of(samplers),
                     list_of(channels));
}

}  // namespace

Figure::Figure(double thigh, double shin, double ankle) {
  rig.nodes.push_back({"Root", std::nullopt, {}});
  rig.parents_first = {0};
  const double hips = ankle + shin + thigh + 0.05;
  const auto add_chain = [&](std::string parent, const std::string& side,
                             std::initializer_list<std::pair<const char*, Vector3d>> joints) {
    for (const auto& [name, place] : joints) {
      add(side + name, parent, place.cwiseProduct(Vector3d(side == "right" ? -1 : 1, 1, 1)));
      parent = side + name;
    }
  };
  add_chain("Root", "",
            {{"hips", {0, hips, 0}},
             {"spine", {0, hips + 0.1, 0}},
             {"chest", {0, hips + 0.25, 0}},
             {"neck", {0, hips + 0.5, 0}},
             {"head", {0, hips + 0.6, 0}}});
  for (const std::string side : {"left", "right"}) {
    const double y = hips + 0.45;
    add_chain(
        "chest", side,
        {{"Shoulder", {0.05, y, 0}}, {"UpperArm", {0.2, y, 0}}, {"LowerArm", {0.5, y, 0}}, {"Hand", {0.75, y, 0}}});
    add_chain("hips", side,
              {{"UpperLeg", {0.1, hips - 0.05, 0}},
               {"LowerLeg", {0.1, ankle + shin, 0}},
               {"Foot", {0.1, ankle, 0}},
               {"Toes", {0.1, 0.02, 0.12}}});
  }
}

NodeIndex Figure::node(std::string_view name) const {
  const auto found = std::ranges::find(rig.nodes, name, &Node::name);
  if (found == rig.nodes.end()) throw std::logic_error(fmt::format("the figure has no {}", name));
  return static_cast<NodeIndex>(found - rig.nodes.begin());
}

Figure& Figure::add(std::string name, std::string_view parent, const Vector3d& place) {
  const Vector3d local = rest_pose(rig).world[node(parent)].inverse() * place;
  rig.nodes.push_back({std::move(name), node(parent), {local}});
  rig.parents_first = order_parents_first(rig.nodes);
  return *this;
}

Figure& Figure::hang(std::string_view name, std::string_view parent) {
  const Pose pose = rest_pose(rig);
  rig.nodes[node(name)].rest = decompose(pose.world[node(parent)].inverse() * pose.world[node(name)]);
  rig.nodes[node(name)].parent = node(parent);
  rig.parents_first = order_parents_first(rig.nodes);
  return *this;
}

Figure& Figure::turn(std::string_view name, double degrees, const Vector3d& axis) {
  Eigen::Quaterniond& rotation = rig.nodes[node(name)].rest.rotation;
  rotation = Eigen::AngleAxisd(to_radians(degrees), axis.normalized()) * rotation;
  return *this;
}

Figure& Figure::move(std::string_view name, const Vector3d& by) {
  rig.nodes[node(name)].rest.translation += by;
  return *this;
}

Figure& Figure::rename(const std::vector<std::string>& names) {
  for (NodeIndex index = 0; index < names.size(); ++index) rig.nodes[index].name = names[index];
  return *this;
}

Figure& Figure::drop_names() {
  for (NodeIndex index = 1; index < rig.nodes.size(); ++index) rig.nodes[index].name = fmt::format("Bone.{:03}", index);
  return *this;
}

Figure& Figure::bind(double radius) {
  binds_ = rest_pose(rig).world;
  radius_ = radius;
  return *this;
}

Figure& Figure::key(double time, const Figure& posed) {
  keys_[time] = rest_pose(posed.rig).local;
  return *this;
}

std::string Figure::gltf() const {
  std::vector<std::string> nodes;
  nodes.reserve(rig.nodes.size() + 1);
  for (NodeIndex index = 0; index < rig.nodes.size(); ++index) nodes.push_back(node_json(rig, index));
  std::vector<NodeIndex> roots{0};
  std::vector<std::string> accessors;
  std::string more;
  if (!binds_.empty()) {
    more += skin_members(binds_, radius_, accessors);
    roots.push_back(nodes.size());
    nodes.emplace_back(R"({"mesh": 0, "skin": 0})");
  }
  if (!keys_.empty()) more += clip_member(keys_, accessors);
  if (!accessors.empty()) more += R"(, "accessors": )" + list_of(accessors);
  return make_asset(
      fmt::format(R"({{"scenes": [{{"nodes": {}}}], "nodes": {}{}}})", list_of(roots), list_of(nodes), more));
}

Transform Figures::world(JsonRef frame, std::string_view name) {
  for (const JsonRef node : frame["nodes"]) {
    if (node["name"].text() != name) continue;
    return {Vector3d(node["world"]["translation"].numbers<3>().value().data()),
            Eigen::Quaterniond(node["world"]["rotation"].numbers<4>().value().data()).normalized()};
  }
  throw std::logic_error(fmt::format("the frame has no {}", name));
}

}  // namespace rigcheck::test
