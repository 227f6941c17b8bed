// This rule holds an asset to the limits of its targets. Whatever is over several limits gets one finding that names
// them all.
#include <algorithm>
#include <array>
#include <limits>
#include <map>

#include "analysis/figures.hpp"
#include "rules/rule_sets.hpp"
#include "rules/target/lost_influences.hpp"
#include "rules/target/target_list.hpp"

namespace rigcheck {
namespace {

/// Each limit on a figure has the targets that set it. The strictest comes first.
using Limits = std::map<std::uint64_t, TargetList>;

struct Wording {
  Figure figure;
  std::string_view one;
  std::string_view many;
  std::string_view help;
};

constexpr auto kWordings = std::to_array<Wording>({
    {Figure::triangles, "triangle", "triangles", "decimate the largest meshes, and delete faces that are never seen"},
    {Figure::vertices, "vertex", "vertices",
     "decimate the largest meshes, and use fewer hard edges and UV seams, since each one splits its vertices"},
    {Figure::draw_calls, "draw call", "draw calls", "join meshes, and give the parts of each mesh fewer materials"},
    {Figure::materials, "material", "materials", "merge materials, with their textures in one atlas"},
    {Figure::joints, "joint", "joints", "export only the bones that deform the mesh, and merge the small ones"},
    {Figure::skin_joints, "joint", "joints",
     "export only the bones that deform the mesh, or split it into parts that each have a smaller skin"},
    {Figure::morph_targets, "morph target", "morph targets",
     "delete the shape keys that are not used, or split the mesh so that each part has fewer"},
    {Figure::texture_size, "pixel on its longer side", "pixels on its longer side", "scale the image down"},
    {Figure::bytes, "byte", "bytes", "shrink or compress the textures and meshes, and delete clips that are not used"},
});

Limits limits_on(const RuleContext& context, Figure figure) {
  Limits limits;
  for (const SharedProfile& target : context.options.targets) {
    if (const auto limit = target->limit_on(figure)) limits[*limit].add(*target);
  }
  return limits;
}

std::string clause_of(const Limits::value_type& limit) {
  return fmt::format("{} for {}", limit.first, limit.second.titles());
}

std::string over_text(const std::vector<std::string>& clauses) {
  return fmt::format("over the limit of {}", fmt::join(clauses, ", and of "));
}

Finding& report_excess(RuleContext& context, JsonRef at, std::string_view subject, std::uint64_t amount,
                       const Wording& wording, const Limits& limits) {
  std::vector<std::string> clauses;
  for (const auto& limit : limits) {
    if (amount > limit.first) clauses.push_back(clause_of(limit));
  }
  return context
      .report(Code::TARGET_LIMIT_EXCEEDED, at, "{} has {} {}, {}", subject, amount,
              amount == 1 ? wording.one : wording.many, over_text(clauses))
      .with_help(std::string(wording.help));
}

void check_figure(RuleContext& context, const Wording& wording) {
  const Limits limits = limits_on(context, wording.figure);
  if (limits.empty()) return;
  const std::uint64_t strictest = limits.begin()->first;
  const Measure measure = measure_figure(context.analysis, wording.figure);
  if (measure.amount <= strictest) return;
  const JsonRef list = measure.list.empty() ? context.root : context.root[measure.list];
  if (measure.is_of_each_part) {
    for (const auto& [index, amount] : measure.parts) {
      if (amount > strictest)
        report_excess(context, list[index], context.label_of(measure.list, index), amount, wording, limits);
    }
    return;
  }
  Finding& finding = report_excess(context, list, "the asset", measure.amount, wording, limits);
  // A baseline that accepts one figure must not accept another at the same place.
  finding.identity = fmt::format("the limit on {}", info_of(wording.figure).key);
  if (measure.parts.size() < 2) return;
  const Measure::Part& largest = *measure.largest_part();
  finding.detail =
      fmt::format("{} has the most, with {}", context.label_of(measure.list, largest.index), largest.amount);
}

InfluenceSurvey influences_under(const Analysis& analysis, std::size_t limit) {
  if (limit == 4) return analysis.over_four_influences();
  return measure_influences(analysis.document, analysis.data_uses(), analysis.data_scans(), limit);
}

void check_influence_limits(RuleContext& context) {
  struct Excess {
    MeshInfluences influences;  ///< They are measured against the strictest limit.
    std::size_t strictest;
    std::vector<std::string> clauses;
  };
  std::map<std::size_t, Excess> by_mesh;
  for (const auto& entry : limits_on(context, Figure::influences)) {
    const auto limit = static_cast<std::size_t>(entry.first);
    const InfluenceSurvey influences = influences_under(context.analysis, limit);
    for (const MeshInfluences& mesh : influences.meshes) {
      if (mesh.losing > 0)
        by_mesh.try_emplace(mesh.mesh, Excess{mesh, limit, {}}).first->second.clauses.push_back(clause_of(entry));
    }
  }
  for (const auto& [mesh, excess] : by_mesh) {
    report_lost_influences(context, Code::TARGET_LIMIT_EXCEEDED, excess.influences, excess.strictest,
                           over_text(excess.clauses))
        .with_help(
            fmt::format("limit each vertex to {} and normalise the weights, as with Blender's Weights > Limit Total",
                        counted(excess.strictest, "joint")));
  }
}

}  // namespace

void check_target_limits(RuleContext& context) {
  if (context.options.targets.empty()) return;
  check_influence_limits(context);
  for (const Wording& wording : kWordings) check_figure(context, wording);
}

}  // namespace rigcheck
