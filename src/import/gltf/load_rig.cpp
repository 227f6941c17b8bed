#include "import/gltf/load_rig.hpp"

#include <fmt/format.h>
#include <tiny_gltf.h>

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

void load_nodes(const LoadInput& input, const tinygltf::Model& model, Rig& rig) {
  const JsonRef nodes = input.document.root()["nodes"];
  if (nodes && !nodes.is_array()) rig.gaps.push_back({"the nodes", {"/nodes"}});
  rig.nodes.resize(model.nodes.size());
  for (NodeIndex i = 0; i < rig.nodes.size(); ++i) {
    Node& node = rig.nodes[i];
    node.name = from_model_text(model.nodes[i].name);
    for (const int child : model.nodes[i].children) rig.nodes[static_cast<NodeIndex>(child)].parent = i;
    const auto rest = rest_transform(model.nodes[i], nodes[i], input.schema);
    node.rest = rest.value_or(Transform());
    node.placed = rest && !input.tree.is_on_loop(i);
    if (!node.placed) rig.gaps.push_back({node_label(rig, i), {fmt::format("/nodes/{}", i)}});
    if (!names_only_nodes(nodes[i]["children"], nodes.size())) {
      rig.gaps.push_back({"the children of " + node_label(rig, i), {fmt::format("/nodes/{}/children", i)}});
    }
  }
  for (const NodeTree::SecondParent& second : input.tree.second_parents()) {
    rig.nodes[second.child].placed = false;
    rig.gaps.push_back({node_label(rig, second.child), {fmt::format("/nodes/{}/children", second.later)}});
  }
  rig.parents_first = input.tree.parents_first();
  for (const NodeIndex i : rig.parents_first) {
    if (const auto parent = rig.nodes[i].parent) rig.nodes[i].placed &= rig.nodes[*parent].placed;
  }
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
  const tinygltf::Model model = rig_model(input);
  Rig rig;
  load_nodes(input, model, rig);
  for (const tinygltf::Skin& skin : model.skins) {
    rig.skins.push_back({from_model_text(skin.name), {skin.joints.begin(), skin.joints.end()}});
    load_bind_matrices(input.document, rig.skins.size() - 1, rig.skins.back());
  }
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) {
    read_extensions(input, model.nodes[node].extensions, node, rig);
  }
  read_extensions(input, model.extensions, std::nullopt, rig);
  rig.clips = OnDemand<std::vector<Clip>>([input] { return load_clips(input); });
  rig.meshes = OnDemand<std::vector<Mesh>>([input] { return load_meshes(input.document); });
  return rig;
}

}  // namespace rigcheck
