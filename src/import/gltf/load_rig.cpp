#include "import/gltf/load_rig.hpp"

#include <fmt/format.h>
#include <tiny_gltf.h>

#include "base/threads.hpp"
#include "import/gltf/clips.hpp"
#include "import/gltf/extension_readers.hpp"
#include "import/gltf/meshes.hpp"
#include "import/gltf/model_source.hpp"

namespace rigcheck {
namespace {

/// Engines each split a matrix their own way, and visibly disagree once the cosine between two axes passes this.
constexpr double kMostShear = 1e-3;

std::optional<Transform> matrix_transform(const std::vector<double>& numbers) {
  const Eigen::Map<const Eigen::Matrix4d> matrix(numbers.data());
  Affine affine;
  affine.matrix() = matrix.topRows<3>();
  const bool is_affine = (matrix.row(3) - Eigen::RowVector4d::UnitW()).cwiseAbs().maxCoeff() < kMostShear;
  return is_affine && shear_of(affine) <= kMostShear ? std::optional(decompose(affine)) : std::nullopt;
}

/// Gives nothing if a fault leaves the transform unknown. A quaternion of the wrong length still counts as a rotation.
std::optional<Transform> rest_transform(const tinygltf::Node& node, JsonRef json, const SchemaResult& schema) {
  const bool has_parts = json["translation"] || json["rotation"] || json["scale"];
  if (!json.is_object() || schema.is_faulty(json["translation"]) || schema.is_faulty(json["scale"]))
    return std::nullopt;
  if (json["matrix"])
    return has_parts || schema.is_faulty(json["matrix"]) ? std::nullopt : matrix_transform(node.matrix);
  Transform rest;
  if (!node.translation.empty()) rest.translation = Eigen::Vector3d(node.translation.data());
  if (!node.scale.empty()) rest.scale = Eigen::Vector3d(node.scale.data());
  if (!json["rotation"]) return rest;
  if (node.rotation.empty()) return std::nullopt;
  rest.rotation.coeffs() = Eigen::Vector4d(node.rotation.data()).stableNormalized();
  return rest.rotation.coeffs().isZero() ? std::nullopt : std::optional(rest);
}

bool names_only_nodes(JsonRef children, std::size_t node_count) {
  for (const JsonRef child : children) {
    if (!child.index_below(node_count)) return false;
  }
  return !children || children.is_array();
}

using NodeExtensions = std::vector<std::pair<NodeIndex, tinygltf::ExtensionMap>>;

/// Holds what a stretch of nodes adds to the rig, beyond the nodes themselves.
struct LoadedNodes {
  std::vector<PoseGap> gaps;
  NodeExtensions extensions;
};

LoadedNodes load_stretch(const LoadInput& input, NodeIndex first, NodeIndex end, Rig& rig) {
  const JsonRef nodes = input.document.root()["nodes"];
  tinygltf::Model model = node_model(input, first, end);
  LoadedNodes loaded;
  for (NodeIndex i = first; i < end; ++i) {
    tinygltf::Node& given = model.nodes.at(i - first);
    Node& node = rig.nodes[i];
    node.name = from_model_text(std::move(given.name));
    node.parent = input.tree.parent(i);
    const auto rest = rest_transform(given, nodes[i], input.schema);
    if (rest) node.rest = *rest;
    node.placed = rest && !input.tree.is_on_loop(i);
    if (!node.placed) loaded.gaps.push_back({node_label(rig, i), {fmt::format("/nodes/{}", i)}});
    if (!names_only_nodes(nodes[i]["children"], nodes.size())) {
      loaded.gaps.push_back({"the children of " + node_label(rig, i), {fmt::format("/nodes/{}/children", i)}});
    }
    if (!given.extensions.empty()) loaded.extensions.emplace_back(i, std::move(given.extensions));
  }
  return loaded;
}

/// Gives the extension objects, which can be read only once all the nodes are there.
NodeExtensions load_nodes(const LoadInput& input, Rig& rig) {
  // The Model of this many nodes stays in the processor's cache.
  constexpr std::size_t kStretch = 256;
  const JsonRef nodes = input.document.root()["nodes"];
  if (nodes && !nodes.is_array()) rig.gaps.push_back({"the nodes", {"/nodes"}});
  rig.nodes.resize(nodes.size());
  std::vector<LoadedNodes> stretches((nodes.size() + kStretch - 1) / kStretch);
  run_stretches(nodes.size(), kStretch, input.threads, [&](NodeIndex first, NodeIndex end) {
    stretches[first / kStretch] = load_stretch(input, first, end, rig);
  });
  NodeExtensions extensions;
  for (LoadedNodes& loaded : stretches) {
    std::ranges::move(loaded.gaps, std::back_inserter(rig.gaps));
    std::ranges::move(loaded.extensions, std::back_inserter(extensions));
  }
  for (const NodeTree::SecondParent& second : input.tree.second_parents()) {
    rig.nodes[second.child].placed = false;
    rig.gaps.push_back({node_label(rig, second.child), {fmt::format("/nodes/{}/children", second.later)}});
  }
  rig.parents_first = input.tree.parents_first();
  for (const NodeIndex i : rig.parents_first) {
    if (const auto parent = rig.nodes[i].parent) rig.nodes[i].placed &= rig.nodes[*parent].placed;
  }
  return extensions;
}

/// `node` is absent for the root object.
void read_extensions(const LoadInput& input, const tinygltf::ExtensionMap& extensions, std::optional<NodeIndex> node,
                     Rig& rig) {
  if (extensions.empty()) return;
  const std::string owner = node ? fmt::format("/nodes/{}", *node) : "";
  for (const ExtensionReader& reader : extension_readers()) {
    const auto found = extensions.find(std::string(reader.name));
    if (found == extensions.end()) continue;
    reader.read({reader.name, ModelValue(&found->second), node.value_or(0),
                 fmt::format("{}/extensions/{}", owner, reader.name), input, rig});
  }
}

}  // namespace

Rig load_rig(const LoadInput& input) {
  Rig rig;
  const NodeExtensions of_nodes = load_nodes(input, rig);
  const tinygltf::Model model = root_model(input);
  for (const tinygltf::Skin& skin : model.skins) {
    rig.skins.push_back({from_model_text(skin.name), {skin.joints.begin(), skin.joints.end()}});
    load_bind_matrices(input.document, rig.skins.size() - 1, rig.skins.back());
  }
  for (const auto& [node, extensions] : of_nodes) read_extensions(input, extensions, node, rig);
  read_extensions(input, model.extensions, std::nullopt, rig);
  rig.clips = OnDemand<std::vector<Clip>>([input] { return load_clips(input); });
  rig.meshes = OnDemand<std::vector<Mesh>>([input] { return load_meshes(input.document); });
  return rig;
}

}  // namespace rigcheck
