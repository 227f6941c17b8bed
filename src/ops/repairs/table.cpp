#include "ops/repairs/table.hpp"

#include <algorithm>
#include <array>

#include "base/errors.hpp"
#include "ops/repairs/planners.hpp"
#include "rules/core/data/zeroed_buffers.hpp"

namespace rigcheck {
namespace {

struct Entry {
  Code code;
  Planner planner;
};

/// A finding goes to the first of its rule's planners that offers anything. Of two repairs that want the same data, the
/// one that is listed first gets it, so a cause comes before its symptoms.
constexpr auto kEntries = std::to_array<Entry>({
    {Code::INVALID_JSON, plan_encoding},
    {Code::GLB_CHUNK_LENGTH_UNALIGNED, plan_chunks},
    {Code::GLB_LENGTH_MISMATCH, plan_chunks},
    {Code::GLB_LENGTH_TOO_SMALL, plan_chunks},
    {Code::GLB_CHUNK_TOO_BIG, plan_chunks},
    {Code::GLB_UNEXPECTED_END_OF_CHUNK_HEADER, plan_chunks},
    {Code::GLB_UNEXPECTED_FIRST_CHUNK, plan_chunks},
    {Code::GLB_UNEXPECTED_BIN_CHUNK, plan_chunks},
    {Code::GLB_EXTRA_DATA, plan_spare_bytes},
    {Code::BUFFER_GLB_CHUNK_TOO_BIG, plan_spare_bytes},
    {Code::BUFFER_BYTE_LENGTH_MISMATCH, plan_buffer_length},
    {Code::BUFFER_VIEW_TOO_LONG, plan_buffer_length},
    {Code::BUFFER_DATA_URI_MIME_TYPE_INVALID, plan_media_type},
    {Code::INVALID_URI, plan_media_type},
    {Code::IMAGE_MIME_TYPE_INVALID, plan_media_type},
    {Code::UNSATISFIED_DEPENDENCY, plan_media_type},
    {Code::EMPTY_ENTITY, plan_amendment},
    {Code::INVALID_INDEX, plan_amendment},
    {Code::TYPE_MISMATCH, plan_amendment},
    {Code::VALUE_NOT_ALLOWED, plan_amendment},
    {Code::VALUE_NOT_IN_LIST, plan_amendment},
    {Code::UNEXPECTED_PROPERTY, plan_amendment},
    {Code::SEAT_ANGLE_IMPLAUSIBLE, plan_amendment},
    {Code::SPRING_PLANE_NORMAL_INVALID, plan_amendment},
    {Code::UNDECLARED_EXTENSION, plan_extension_lists},
    {Code::UNUSED_EXTENSION_REQUIRED, plan_extension_lists},
    {Code::NON_REQUIRED_EXTENSION, plan_extension_lists},
    {Code::UNSATISFIED_DEPENDENCY, plan_extension_lists},
    {Code::DUPLICATE_ELEMENTS, plan_repeated_items},
    {Code::UNSATISFIED_DEPENDENCY, plan_idle_property},
    {Code::ACCESSOR_NORMALIZED_INVALID, plan_idle_property},
    {Code::MESH_INVALID_WEIGHTS_COUNT, plan_idle_property},
    {Code::NODE_WEIGHTS_INVALID, plan_idle_property},
    {Code::ACCESSOR_USAGE_OVERRIDE, plan_own_accessor},
    {Code::ANIMATION_SAMPLER_ACCESSOR_WITH_BYTESTRIDE, plan_stride},
    {Code::SKIN_IBM_ACCESSOR_WITH_BYTESTRIDE, plan_stride},
    {Code::MESH_PRIMITIVE_INDICES_ACCESSOR_WITH_BYTESTRIDE, plan_stride},
    {Code::IMAGE_BUFFER_VIEW_WITH_BYTESTRIDE, plan_stride},
    {Code::BUFFER_VIEW_INVALID_BYTE_STRIDE, plan_stride},
    {Code::BUFFER_VIEW_TOO_BIG_BYTE_STRIDE, plan_stride},
    {Code::VALUE_MULTIPLE_OF, plan_stride},
    {Code::VALUE_NOT_IN_RANGE, plan_stride},
    {Code::BUFFER_VIEW_TARGET_OVERRIDE, plan_target},
    {Code::VALUE_NOT_IN_LIST, plan_target},
    {Code::ACCESSOR_OFFSET_ALIGNMENT, plan_own_view},
    {Code::ACCESSOR_TOTAL_OFFSET_ALIGNMENT, plan_own_view},
    {Code::ACCESSOR_MATRIX_ALIGNMENT, plan_own_view},
    {Code::MESH_PRIMITIVE_ACCESSOR_UNALIGNED, plan_own_view},
    {Code::MESH_PRIMITIVE_ACCESSOR_WITHOUT_BYTESTRIDE, plan_own_view},
    {Code::ACCESSOR_MIN_MISMATCH, plan_bounds},
    {Code::ACCESSOR_MAX_MISMATCH, plan_bounds},
    {Code::ACCESSOR_ELEMENT_OUT_OF_MIN_BOUND, plan_bounds},
    {Code::ACCESSOR_ELEMENT_OUT_OF_MAX_BOUND, plan_bounds},
    {Code::MESH_PRIMITIVE_POSITION_ACCESSOR_WITHOUT_BOUNDS, plan_bounds},
    {Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_WITHOUT_BOUNDS, plan_bounds},
    {Code::INVALID_GL_VALUE, plan_bounds},
    {Code::ARRAY_LENGTH_NOT_IN_LIST, plan_bounds},
    {Code::ARRAY_TYPE_MISMATCH, plan_bounds},
    {Code::MESH_PRIMITIVE_ATTRIBUTES_ACCESSOR_INVALID_FORMAT, plan_quantization},
    {Code::MESH_PRIMITIVE_ATTRIBUTES_ACCESSOR_INVALID_FORMAT, plan_joint_type},
    {Code::ACCESSOR_INDEX_PRIMITIVE_RESTART, plan_wider_indices},
    {Code::ACCESSOR_INVALID_FLOAT, plan_directions},
    {Code::ACCESSOR_VECTOR3_NON_UNIT, plan_directions},
    {Code::ACCESSOR_INVALID_SIGN, plan_tangent_signs},
    {Code::ACCESSOR_NON_CLAMPED, plan_colours},
    {Code::ACCESSOR_INVALID_IBM, plan_bind_rows},
    {Code::ROTATION_NON_UNIT, plan_rotation},
    {Code::VALUE_NOT_IN_RANGE, plan_rotation},
    {Code::NODE_MATRIX_TRS, plan_spare_matrix},
    {Code::ANIMATION_CHANNEL_TARGET_NODE_MATRIX, plan_keyed_matrix},
    {Code::SKIN_SKELETON_INVALID, plan_skeleton_root},
    {Code::SKIN_NO_COMMON_ROOT, plan_common_root},
    {Code::SCENE_NON_ROOT_NODE, plan_listed_child},
    {Code::NODE_SKIN_WITH_NON_SKINNED_MESH, plan_idle_skin},
    {Code::NODE_SKIN_NO_SCENE, plan_scene_of_joints},
    {Code::EXPRESSION_WEIGHT_OUT_OF_RANGE, plan_expression_weights},
    {Code::SKIN_JOINT_NAME_SHARED, plan_node_names},
    {Code::HUMANOID_BONE_NAME_SHARED, plan_node_names},
    {Code::VIRTUAL_TRANSFORM_OVERLAPS_JOINT, plan_virtual_transform_name},
    {Code::VIRTUAL_TRANSFORM_DUPLICATE_NAME, plan_virtual_transform_name},
    {Code::ACCESSOR_INVALID_FLOAT, plan_key_values},
    {Code::ACCESSOR_ANIMATION_SAMPLER_OUTPUT_NON_NORMALIZED_QUATERNION, plan_key_values},
    {Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_TOO_FEW_ELEMENTS, plan_lone_spline_key},
    {Code::ACCESSOR_ANIMATION_INPUT_NON_INCREASING, plan_key_order},
    {Code::ACCESSOR_ANIMATION_INPUT_NEGATIVE, plan_clip_start},
    {Code::CLIP_STARTS_LATE, plan_clip_start},
    {Code::CLIP_UNITS_MISMATCH, plan_key_units},
    {Code::CLIP_ROTATION_LONG_WAY, plan_long_ways},
    {Code::CLIP_POPS, plan_pops},
    {Code::SKIN_MESH_OFF_SKELETON, plan_binds},
    {Code::ACCESSOR_INVALID_FLOAT, plan_weights},
    {Code::ACCESSOR_JOINTS_INDEX_OOB, plan_weights},
    {Code::ACCESSOR_WEIGHTS_NEGATIVE, plan_weights},
    {Code::ACCESSOR_JOINTS_INDEX_DUPLICATE, plan_weights},
    {Code::ACCESSOR_WEIGHTS_NON_NORMALIZED, plan_weights},
    {Code::ACCESSOR_JOINTS_USED_ZERO_WEIGHT, plan_weights},
    {Code::SKIN_VERTEX_STRAY, plan_strays},
    {Code::SKIN_VERTICES_LEFT_BEHIND, plan_strays},
    {Code::SKIN_OVER_FOUR_INFLUENCES, plan_four_influences},
    {Code::TARGET_LIMIT_EXCEEDED, plan_four_influences},
});

Offer ask(Planner planner, const Fault& fault) {
  try {
    return planner(fault);
  } catch (const AssetError& error) {
    return obstructed(error.what());
  }
}

/// Saving such an asset would lose what could not be read, or make lost data look whole.
std::string_view damage_of(const Analysis& analysis, const Finding& finding) {
  if (!analysis.document.glb.is_whole) return "the file is cut short or damaged, so it cannot be saved without loss";
  return finding.cause == kZeroedBuffer ? "the data is lost, and a repair would only hide that" : "";
}

}  // namespace

std::vector<RepairPlan> plan_repairs(RepairInput& input, std::span<const Finding> findings) {
  if (!input.analysis.is_gltf) return {};
  std::vector<std::pair<std::size_t, RepairPlan>> ranked;
  for (std::size_t i = 0; i < findings.size(); ++i) {
    const Rule& rule = rule_of(findings[i].code);
    if (rule.safe_repair.empty() && rule.unsafe_repair.empty()) continue;
    const Fault fault(input, findings[i]);
    for (std::size_t rank = 0; rank < kEntries.size(); ++rank) {
      Offer offer = kEntries.at(rank).code == fault.finding.code ? ask(kEntries.at(rank).planner, fault) : Offer();
      if (offer.is_empty()) continue;
      const std::string_view damage = damage_of(input.analysis, fault.finding);
      ranked.push_back({rank, {i, damage.empty() ? std::move(offer) : obstructed(damage)}});
      break;
    }
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
  std::vector<RepairPlan> plans;
  plans.reserve(ranked.size());
  for (auto& entry : ranked) plans.push_back(std::move(entry.second));
  return plans;
}

std::optional<Safety> safety_of(const Offer& offer) {
  if (offer.is_empty() || !offer.obstacle.empty()) return std::nullopt;
  return offer.unsafe ? Safety::unsafe : Safety::safe;
}

void mark_repairs(const Analysis& analysis, std::span<Finding> findings) {
  if (findings.empty()) return;
  RepairInput input(analysis);
  for (const RepairPlan& plan : plan_repairs(input, findings)) findings[plan.finding].fix = safety_of(plan.offer);
}

bool has_planner(Code code) {
  return std::ranges::count(kEntries, code, &Entry::code) > 0;
}

}  // namespace rigcheck
