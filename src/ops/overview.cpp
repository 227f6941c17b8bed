#include "ops/overview.hpp"

#include <array>
#include <set>

#include <fmt/format.h>

#include "analysis/skeleton_survey.hpp"
#include "base/text/text.hpp"
#include "gltf/views/subjects.hpp"
#include "import/bvh/capture.hpp"
#include "schema/registry.hpp"
#include "solve/constraints/order.hpp"

namespace rigcheck {
namespace {

/// A rig with no arms is a humanoid's motion if it has no mesh, and else some other creature.
bool is_shown_as_humanoid(const Rig& rig, const FoundHumanoid& found) {
  return found.humanoid.has(Bone::hips) && (found.lack.empty() || rig.meshes().empty());
}

void find_roles(const Analysis& analysis, Overview& overview) {
  const Rig& rig = overview.rig;
  const Humanoid& humanoid = overview.humanoid = analysis.humanoid();
  overview.roles.resize(rig.nodes.size());
  if (!rig.humanoid) {
    const FoundHumanoid& found = analysis.skeleton().found;
    const bool is_shown = is_shown_as_humanoid(rig, found);
    if (is_shown && !found.guesses.empty())
      overview.humanoid_doubt = fmt::format("no names bear out {}, so that is a guess", listed(found.guesses));
    if (!found.lack.empty()) overview.humanoid_doubt = (is_shown ? "not a whole body: " : "no humanoid: ") + found.lack;
    if (!is_shown) return;
  }
  // The names are in the order of Humanoid::Origin.
  constexpr std::array kSources{"VRM 1.0", "VRM 0.x", "VRM animation", "bone map", "joint names", "skeleton shape"};
  overview.humanoid_source = kSources.at(static_cast<std::size_t>(humanoid.origin));
  for (const BoneInfo& info : all_bones()) {
    if (const auto node = humanoid.nodes[info.bone]) overview.roles[*node] = info.name;
  }
}

std::vector<Overview::Step> evaluation_order(const Rig& rig) {
  std::vector<bool> is_on_loop(rig.constraints.size());
  for (const ConstraintLoop& loop : find_constraint_loops(rig, Dependencies::as_specified)) {
    for (const std::size_t member : loop.members) is_on_loop[member] = true;
  }
  std::vector<Overview::Step> steps;
  for (const auto& [kind, index] : plan_constraints(rig, rig.parents_first).steps) {
    if (kind != ConstraintPlan::Step::Kind::apply_constraint) continue;
    const Constraint& constraint = rig.constraints[index];
    steps.push_back({&constraint, is_on_loop[index] || constraint.source == constraint.destination});
  }
  return steps;
}

std::vector<Overview::FigureAmount> figure_amounts(const Analysis& analysis) {
  std::vector<Overview::FigureAmount> amounts;
  for (const FigureInfo& info : kFigures) {
    const Measure measure = measure_figure(analysis, info.figure);
    const Measure::Part* largest = measure.largest_part();
    amounts.push_back({info.figure, measure.amount,
                       largest == nullptr ? "" : object_label(analysis.document.root(), measure.list, largest->index)});
  }
  return amounts;
}

}  // namespace

Overview make_overview(const CheckedAsset& asset, const AssetReport& report) {
  const JsonRef root = asset.document().root();
  Overview overview{asset.rig(), report.uri, count_by_severity(report.findings)};
  find_roles(*asset.analysis, overview);
  overview.is_joint = skin_joint_flags(asset.rig());
  if (const auto& capture = asset.analysis->capture; capture && capture->file) {
    overview.capture = capture.get();
    const std::vector<BvhJoint>& joints = capture->file->joints;
    for (NodeIndex node = 0; node < joints.size(); ++node) overview.is_joint[node] = !joints[node].is_end_site;
  }
  for (NodeIndex node = 0; node < asset.rig().nodes.size(); ++node)
    overview.has_mesh.push_back(root["nodes"][node]["mesh"].index().has_value());
  overview.constraints = evaluation_order(asset.rig());
  std::set<std::string_view> required;
  for (const JsonRef name : root["extensionsRequired"]) required.insert(name.text());
  for (const JsonRef name : root["extensionsUsed"]) {
    if (name.string())
      overview.extensions.push_back(
          {name.text(), asset.analysis->registry->extension(name.text()) != nullptr, required.contains(name.text())});
  }
  overview.figures = figure_amounts(*asset.analysis);
  for (const PoseGap& gap : asset.analysis->gaps()) overview.left_out.emplace_back(gap.what);
  return overview;
}

}  // namespace rigcheck
