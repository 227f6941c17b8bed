// These repairs are about the transforms of nodes.
#include <fmt/format.h>

#include "gltf/views/channel_target.hpp"
#include "gltf/views/node_transform.hpp"
#include "ops/bake_asset/node_edits.hpp"
#include "ops/repairs/planners.hpp"

namespace rigcheck {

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

}  // namespace rigcheck
