#include "report/page/scene/scene.hpp"

#include <cmath>

#include <fmt/format.h>

#include "analysis/constraint_faults.hpp"
#include "animate/stages/stages.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "json/pointer.hpp"
#include "ops/bake.hpp"
#include "report/overview/overview_formats.hpp"
#include "report/page/scene/surfaces.hpp"
#include "report/page/scene/takes.hpp"

namespace rigcheck {
namespace {

/// Past this many, a browser slows to a crawl.
constexpr std::size_t kMostDrawnNodes = 20'000;

struct SceneParts {
  const CheckedAsset& asset;
  const AssetReport& report;
  std::span<const Finding> shown;
  const SceneMotion& motion;
  const BakePreview* bake = nullptr;

  [[nodiscard]] const CheckedAsset* chair() const { return bake == nullptr ? nullptr : bake->result.plan.chair.asset; }
};

PageScene undrawn_scene(std::string_view reason, bool lacks_room = false) {
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] { out.key("leftOut").values(std::array{reason}); });
  return {out.take(), "", lacks_room};
}

std::string no_room_text(const std::vector<std::string>& things, const SceneOptions& options) {
  return fmt::format("The page has no room for {}.{}{}", listed(things, "and", things.size()),
                     options.remedy.empty() ? "" : " ", options.remedy);
}

std::size_t drawn_nodes(const Rig& rig) {
  return rig.nodes.size() + rig.virtual_transforms.size() + rig.avatar.colliders.size();
}

/// Gives the reason why nothing of an asset is drawn, if there is one.
std::optional<std::string> obstacle_to_drawing(const CheckedAsset& asset) {
  if (!asset.analysis->is_gltf && asset.rig().nodes.empty())
    return "There is nothing to draw, since the file could not be read.";
  if (asset.rig().nodes.empty()) return "There is nothing to draw, since the file has no nodes.";
  if (drawn_nodes(asset.rig()) <= kMostDrawnNodes) return std::nullopt;
  return fmt::format("The view cannot draw more than {} nodes.", kMostDrawnNodes);
}

void write_hierarchy(JsonBuilder& out, const SceneParts& parts) {
  std::vector<std::int64_t> parents;
  std::vector<std::size_t> parents_first;
  for (const CheckedAsset* asset : {&parts.asset, parts.chair()}) {
    if (asset == nullptr) continue;
    const std::size_t first = parents.size();
    for (const Node& node : asset->rig().nodes)
      parents.push_back(node.parent ? static_cast<std::int64_t>(first + *node.parent) : -1);
    for (const NodeIndex node : asset->rig().parents_first) parents_first.push_back(first + node);
  }
  out.key("parents").values(parents);
  out.key("parentsFirst").values(parents_first);
}

void write_collider(JsonBuilder& out, const Collider& collider) {
  out.member("node", collider.node);
  // The names are in the order of Collider::Shape.
  out.member("shape", std::array{"sphere", "capsule", "plane"}.at(static_cast<std::size_t>(collider.shape)));
  out.key("offset").values(collider.offset);
  out.key("tail").values(collider.tail);
  out.key("normal").values(collider.normal);
  out.member("radius", collider.radius);
}

void write_model(JsonBuilder& out, const SceneParts& parts, const SceneOptions& options, SceneDraft& draft) {
  const Rig& rig = parts.asset.rig();
  write_hierarchy(out, parts);
  out.key("colliders").objects(rig.avatar.colliders, [&](const Collider& collider) { write_collider(out, collider); });
  if (parts.bake != nullptr) out.key("driven").values(parts.motion.pipeline.driven_nodes());
  SurfaceList surfaces(draft);
  if (options.has_mesh) surfaces.add_marks(parts.asset, parts.shown);
  write_poses(out, parts.motion, parts.shown, options.frame_rate, draft);
  if (options.has_mesh) {
    surfaces.add_meshes(parts.asset, 0);
    if (parts.chair() != nullptr) surfaces.add_meshes(*parts.chair(), rig.nodes.size());
  } else if (parts.asset.document().root()["meshes"].size() > 0) {
    draft.left_out.emplace_back("This page was written without the mesh.");
  }
  surfaces.write(out);
}

void write_bake_notes(JsonBuilder& out, const BakePreview& bake) {
  constexpr std::size_t kMostItems = 4;
  std::vector<Note> notes;
  for (const auto* list : {&bake.result.notes.warnings, &bake.result.notes.remarks})
    std::ranges::transform(*list, std::back_inserter(notes), bake.worded);
  out.key("notes").list(joined_notes(notes), [&](const Note& note) {
    out.value(note.before + listed(note.items, "and", kMostItems) + note.after);
  });
}

PageScene compose_scene(const SceneParts& parts, const SceneOptions& options) {
  /// A node's place in the hierarchy and its stored transform take about this much, and a collider about four times.
  constexpr std::size_t kBytesOfNode = 52;
  const Rig& rig = parts.asset.rig();
  const Overview overview = make_overview(parts.asset, parts.report);
  const std::string listing = overview_json(overview);
  SceneDraft draft{options.room};
  if (!draft.reserve(listing.size() + kBytesOfNode * (drawn_nodes(rig) + 3 * rig.avatar.colliders.size())))
    return undrawn_scene(no_room_text({"a picture of this file"}, options), /*lacks_room=*/true);
  if (!overview.left_out.empty()) {
    const std::vector<std::string> gaps(overview.left_out.begin(), overview.left_out.end());
    draft.left_out.push_back(fmt::format("The view cannot pose {}. The findings say why.", listed(gaps, "and", 2)));
  }
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.key("rig").raw(listing);
    out.key("model").object([&] { write_model(out, parts, options, draft); });
    if (!draft.too_large.empty()) draft.left_out.push_back(no_room_text(draft.too_large, options));
    out.key("leftOut").values(draft.left_out);
    if (parts.bake != nullptr) write_bake_notes(out, *parts.bake);
  });
  return {out.take(), std::move(draft.data), !draft.too_large.empty()};
}

std::vector<Flip> find_flips(const BakePreview& bake, const Take& take) {
  const TakeInfo& info = take.info();
  const BakeResult& result = bake.result;
  if (info.instant) return {};
  const auto fitted = result.baked ? std::span(result.baked->takes) : std::span<const BakedTake>();
  const auto baked = std::ranges::find_if(fitted, [&](const BakedTake& each) {
    return each.take.animation == info.animation && each.take.origin == info.origin;
  });
  std::vector<Jump> jumps;
  if (baked != fitted.end()) {
    jumps = baked->driven.jumps;
  } else if (bake.finds_jumps) {
    jumps = fit_keys(result.plan.pipeline, take, result.tolerance, {}).jumps;
  }
  std::vector<Flip> flips;
  for (const Jump& jump : jumps) flips.push_back({jump.target.node, jump.time});
  // An aim that whips round makes no jump in the keys, so the findings supply those flips.
  for (const Finding& finding : result.report.findings) {
    if (finding.code != Code::CONSTRAINT_FLIPS || finding.moment->animation != info.animation) continue;
    const Flip flip{parse_index(pointer_tokens(finding.pointer).at(1)).value(), finding.moment->time};
    if (std::ranges::none_of(
            flips, [&](const Flip& each) { return each.node == flip.node && std::abs(each.time - flip.time) < 0.02; }))
      flips.push_back(flip);
  }
  constexpr std::size_t kMostFlips = 50;
  flips.resize(std::min(flips.size(), kMostFlips));
  return flips;
}

}  // namespace

PageScene asset_scene(const CheckedAsset& asset, const AssetReport& report, std::span<const Finding> shown,
                      const SceneOptions& options) try {
  if (const auto obstacle = obstacle_to_drawing(asset)) return undrawn_scene(*obstacle);
  const Rig& rig = asset.rig();
  ConstraintPlan plan = plan_constraints(rig);
  drop_unsolvable(plan, asset.analysis->constraint_faults());
  const Pipeline pipeline(rig, {constraint_stage(rig, std::move(plan)), readout_stage(rig, {})});
  std::vector<SharedTake> takes;
  for (const Clip& clip : rig.clips()) {
    if (clip.faults.empty()) takes.push_back(clip_take(clip));
  }
  return compose_scene({asset, report, shown, {pipeline, takes}}, options);
} catch (const AssetError& overflow) {
  return undrawn_scene(fmt::format("The view cannot draw this file: {}.", overflow.what()));
}

PageScene bake_scene(const BakePreview& bake, std::span<const Finding> shown, const SceneOptions& options) {
  const BakePlan& plan = bake.result.plan;
  for (const CheckedAsset* asset : {&plan.asset, plan.chair.asset}) {
    if (const auto obstacle = asset == nullptr ? std::nullopt : obstacle_to_drawing(*asset))
      return undrawn_scene(*obstacle);
  }
  const SceneMotion motion{plan.pipeline, plan.takes, plan.chair.asset == nullptr ? nullptr : &plan.chair.asset->rig(),
                           plan.chair.clip, [&](const Take& take) { return find_flips(bake, take); }};
  return compose_scene({plan.asset, bake.result.report, shown, motion, &bake}, options);
}

}  // namespace rigcheck
