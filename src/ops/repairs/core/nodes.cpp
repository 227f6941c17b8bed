// These repairs are about the transforms of nodes, and the hierarchy that holds a skin's joints.
#include <set>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/views/channel_target.hpp"
#include "gltf/views/node_transform.hpp"
#include "gltf/views/subjects.hpp"
#include "ops/bake_asset/node_edits.hpp"
#include "ops/repairs/planners.hpp"

namespace rigcheck {
namespace {

/// Gives the joints of a skin, or none if the hierarchy is too faulty to say what is above them.
std::vector<NodeIndex> sound_joints(const Fault& fault) {
  const NodeTree& tree = fault.input.analysis.tree();
  const std::vector<NodeIndex>& joints = fault.input.analysis.rig().skins.at(fault.index(1)).joints;
  const bool has_loop =
      std::ranges::any_of(joints, [&](NodeIndex joint) { return tree.is_on_loop(tree.root_of(joint)); });
  return has_loop || !tree.second_parents().empty() ? std::vector<NodeIndex>() : joints;
}

/// Gives the pointer and the new JSON of the `nodes` of each scene that shows `roots`, with `parent` in their place.
/// Gives nothing if a scene shows only some of them.
std::optional<std::map<std::string, std::string>> scenes_under(RepairInput& input, const std::set<NodeIndex>& roots,
                                                               NodeIndex parent) {
  std::map<std::string, std::string> lists;
  const JsonRef scenes = input.root["scenes"];
  for (std::size_t scene = 0; scene < scenes.size(); ++scene) {
    if (input.analysis.schema.is_faulty(scenes[scene])) return std::nullopt;
    input.spend(scenes[scene]["nodes"].size());
    std::vector<NodeIndex> nodes;
    std::size_t shown = 0;
    for (const JsonRef entry : scenes[scene]["nodes"]) {
      const NodeIndex node = entry.index().value();
      if (!roots.contains(node) || shown++ == 0) nodes.push_back(roots.contains(node) ? parent : node);
    }
    if (shown == 0) continue;
    if (shown < roots.size()) return std::nullopt;
    lists.emplace(fmt::format("/scenes/{}/nodes", scene), fmt::format("[{}]", fmt::join(nodes, ",")));
  }
  return lists;
}

}  // namespace

Offer plan_rotation(const Fault& fault) {
  const bool is_of_component = fault.finding.code == Code::VALUE_NOT_IN_RANGE;
  if (is_of_component && !fault.is_at({"nodes", "*", "rotation", "*"})) return {};
  const std::string pointer = is_of_component ? fault.prefix(3) : fault.finding.pointer;
  const auto numbers = fault.root.at_pointer(pointer).numbers<4>();
  if (!numbers) return {};
  const Eigen::Vector4d stored(numbers->data());
  const double length = stored.stableNorm();
  const Eigen::Vector4d unit =
      std::isnormal(length) ? Eigen::Vector4d((stored / length).cwiseMax(-1).cwiseMin(1)) : Eigen::Vector4d(0, 0, 0, 1);
  const bool is_safe = is_scaled_rotation(length);
  Offer offer;
  (is_safe ? offer.safe : offer.unsafe) = [=](Workshop& workshop) {
    const std::string json = fmt::format("[{},{},{},{}]", unit[0], unit[1], unit[2], unit[3]);
    return mended_if(workshop.editor.set_member(pointer, json),
                     std::isnormal(length) ? fmt::format("scaled the rotation from length {:.7g} to 1", length)
                                           : "made the rotation none at all",
                     is_safe ? Effect() : Effect{"the numbers were no rotation, so there is nothing to measure from"});
  };
  return offer;
}

Offer plan_keyed_matrix(const Fault& fault) {
  const auto target = channel_target(fault.root.at_pointer(fault.prefix(4)));
  const JsonRef node = target ? fault.root["nodes"][target->node] : JsonRef();
  const auto matrix = node["matrix"].numbers<16>();
  if (!matrix || fault.input.analysis.schema.is_faulty(node["matrix"])) return {};
  if (node["translation"] || node["rotation"] || node["scale"]) return {};
  if (matrix_fault(*matrix)) return obstructed("no translation, rotation and scale are equal to the matrix");
  return {[index = target->node](Workshop& workshop) -> std::optional<Mending> {
    const Rig& rig = workshop.input.analysis.rig();
    Affine affine;
    affine.matrix() =
        Eigen::Matrix4d(workshop.input.root["nodes"][index]["matrix"].numbers<16>().value().data()).topRows<3>();
    if (!replace_matrix(workshop.editor, index, decompose(affine))) return std::nullopt;
    return Mending{"wrote its matrix as a translation, a rotation and a scale", {}, node_label(rig, index)};
  }};
}

Offer plan_spare_matrix(const Fault& fault) {
  const JsonRef node = fault.root["nodes"][fault.index(1)];
  const auto matrix = fault.value.numbers<16>();
  for (const Property property : kProperties) {
    if (!matrix || fault.input.analysis.schema.is_faulty(node[property_name(property)])) return {};
  }
  const Transform parts{
      Eigen::Vector3d(node["translation"].numbers<3>().value_or(std::array{0.0, 0.0, 0.0}).data()),
      Eigen::Quaterniond(node["rotation"].numbers<4>().value_or(std::array{0.0, 0.0, 0.0, 1.0}).data()).normalized(),
      Eigen::Vector3d(node["scale"].numbers<3>().value_or(std::array{1.0, 1.0, 1.0}).data())};
  Eigen::Matrix4d same = Eigen::Matrix4d::Identity();
  same.topRows<3>() = to_affine(parts).matrix();
  // Each column is held to the digits of a float.
  constexpr double kRounding = 2e-6;
  const Eigen::Matrix4d gap = same - Eigen::Matrix4d(matrix->data());
  if (!(gap.colwise().norm().array() <= kRounding * same.colwise().norm().array()).all())
    return obstructed("the two disagree, and only the author knows which is meant");
  return {[pointer = fault.finding.pointer](Workshop& workshop) {
    return mended_if(workshop.editor.remove_member(pointer),
                     "removed the matrix, which said the same as the other parts");
  }};
}

Offer plan_skeleton_root(const Fault& fault) {
  const std::vector<NodeIndex> joints = sound_joints(fault);
  if (joints.empty()) return {};
  return {[joints, pointer = fault.finding.pointer](Workshop& workshop) {
    const NodeTree& tree = workshop.input.analysis.tree();
    std::optional<NodeIndex> top = joints.front();
    for (const NodeIndex joint : joints) {
      for (; top && !tree.is_in_subtree(joint, *top); top = tree.parent(*top)) workshop.input.spend(1);
    }
    if (!top)
      return mended_if(workshop.editor.remove_member(pointer),
                       "removed its root, since no node is above all its joints");
    return mended_if(workshop.editor.set_member(pointer, std::to_string(*top)),
                     fmt::format("made {} its root, which is above all its joints",
                                 object_label(workshop.input.root, "nodes", *top)));
  }};
}

Offer plan_common_root(const Fault& fault) {
  const NodeTree& tree = fault.input.analysis.tree();
  std::set<NodeIndex> roots;
  for (const NodeIndex joint : sound_joints(fault)) roots.insert(tree.root_of(joint));
  if (roots.size() < 2) return {};
  const auto lists = scenes_under(fault.input, roots, tree.size());
  if (!lists) return obstructed("the joints are not all in the same scenes");
  return {nullptr, [roots, lists](Workshop& workshop) -> std::optional<Mending> {
            // The new node's index and the scenes were worked out for an asset with no other new node.
            if (!workshop.is_first("common root")) return std::nullopt;
            const NodeIndex node =
                workshop.editor.add_object("nodes", fmt::format(R"({{"children":[{}]}})", fmt::join(roots, ",")));
            for (const auto& [pointer, json] : *lists) workshop.editor.set_member(pointer, json);
            return Mending{fmt::format("put its {} hierarchies under the new node {}", roots.size(), node),
                           {"moves nothing, but what finds a node by its path has to allow for the new one", 0}};
          }};
}

}  // namespace rigcheck
