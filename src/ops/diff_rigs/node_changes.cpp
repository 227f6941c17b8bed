#include "ops/diff_rigs/node_changes.hpp"

#include <fmt/format.h>

#include "analysis/constraint_faults.hpp"
#include "base/text/text.hpp"
#include "json/pointer.hpp"

namespace rigcheck::diffing {
namespace {

using Names = std::vector<std::string>;
using Ancestors = std::vector<std::optional<NodeIndex>>;

/// Gives each node's nearest ancestor for which `counts` holds.
template <typename Counts>
Ancestors nearest_ancestors(const Rig& rig, const Counts& counts) {
  Ancestors found(rig.nodes.size());
  for (const NodeIndex node : rig.parents_first) {
    if (const auto parent = rig.nodes[node].parent) found[node] = counts(*parent) ? parent : found[*parent];
  }
  return found;
}

void report_missing(const Comparison& both, Changes& changes) {
  const Version& before = both.before;
  std::vector<bool> lives_on_below(before.roles.size());
  for (auto node = before.rig.parents_first.rbegin(); node != before.rig.parents_first.rend(); ++node) {
    const auto parent = before.rig.nodes[*node].parent;
    if (parent && (lives_on_below[*node] || both.nodes.after_of(*node))) lives_on_below[*parent] = true;
  }
  Names bones;
  Names moving;
  Names idle;
  Names unplaced;
  for (const NodeIndex node : before.rig.parents_first) {
    const Role& role = before.roles[node];
    const JsonRef json = before.root["nodes"][node];
    if (both.nodes.after_of(node)) {
      const auto parent = before.rig.nodes[node].parent;
      if (before.rig.nodes[node].placed && !both.is_placed(node) && (!parent || both.is_placed(*parent)))
        unplaced.push_back(before.label_of(node));
    } else if (role.is_bone) {
      bones.push_back(before.label_of(node));
    } else if (role.is_in_scene && (json["camera"] || (role.is_keyed && !lives_on_below[node] && !json["skin"]))) {
      // The motion of a group is judged by the nodes that are left below it.
      moving.push_back(before.label_of(node));
    } else if (!before.rig.nodes[node].name.empty()) {
      idle.push_back(before.label_of(node));
    }
  }
  using enum ChangeKind;
  add_counted(changes, lost, Topic::bone, bones, "bone is gone", "bones are gone");
  add_counted(changes, lost, Topic::node, moving, "animated node or camera is gone",
              "animated nodes or cameras are gone");
  add_counted(changes, lost, Topic::node, unplaced, "node now has a fault that leaves its place undefined",
              "nodes now have a fault that leaves their place undefined");
  add_counted(changes, note, Topic::node, idle, "named node that is no bone was removed or merged",
              "named nodes that are no bones were removed or merged");
}

void report_hidden(const Comparison& both, Changes& changes) {
  for (const Shown now : {Shown::never, Shown::in_some_scene}) {
    Names meshes;
    Names bones;
    for (const NodeIndex node : both.before.rig.parents_first) {
      const auto partner = both.nodes.after_of(node);
      const Role& role = both.before.roles[node];
      if (!partner || both.after.roles[*partner].shown != now || role.shown <= now) continue;
      if (both.before.root["nodes"][node]["mesh"]) {
        meshes.push_back(both.before.label_of(node));
      } else if (role.is_bone) {
        bones.push_back(both.before.label_of(node));
      }
    }
    const std::string where = now == Shown::never ? " no longer in a scene" : " no longer in the default scene";
    add_counted(changes, ChangeKind::lost, Topic::mesh, meshes, "mesh is" + where, "meshes are" + where);
    add_counted(changes, ChangeKind::lost, Topic::bone, bones, "bone is" + where, "bones are" + where);
  }
}

void report_new(const Comparison& both, Changes& changes) {
  Names bones;
  Names others;
  for (const NodeIndex node : both.after.rig.parents_first) {
    if (both.nodes.before_of(node)) continue;
    const bool is_joint = both.after.roles[node].is_joint;
    if (is_joint || !both.after.rig.nodes[node].name.empty())
      (is_joint ? bones : others).push_back(both.after.label_of(node));
  }
  add_counted(changes, ChangeKind::added, Topic::bone, bones, "bone", "bones");
  add_counted(changes, ChangeKind::added, Topic::node, others, "named node", "named nodes");
}

void report_matching(const Comparison& both, Changes& changes) {
  Names renamed;
  Names guessed;
  std::size_t renumbered = 0;
  for (const NodeIndex node : both.before.rig.parents_first) {
    const auto partner = both.nodes.after_of(node);
    if (!partner) continue;
    if (*partner != node) ++renumbered;
    const bool has_same_name = both.before.rig.nodes[node].name == both.after.rig.nodes[*partner].name;
    if (has_same_name && !both.nodes.is_guess[node]) continue;
    (has_same_name ? guessed : renamed)
        .push_back(fmt::format("{} is taken to be {}", both.before.label_of(node), both.after.label_of(*partner)));
  }
  add_counted(changes, ChangeKind::note, Topic::node, renamed,
              "node has lost or changed its name, and was matched by a guess from its place",
              "nodes have lost or changed their names, and were matched by a guess from their places");
  add_counted(changes, ChangeKind::note, Topic::node, guessed,
              "node has no name or shares it, and was matched by a guess from its place",
              "nodes have no names or share them, and were matched by a guess from their places");
  if (renumbered > 0)
    changes.push_back({ChangeKind::note, Topic::node, counted(renumbered, "node was", "nodes were") + " renumbered"});
}

void report_parents(const Comparison& both, Changes& changes) {
  const auto is_kept_bone = [&](std::optional<NodeIndex> node) {
    return node && both.before.roles[*node].is_bone && both.nodes.after_of(*node);
  };
  const Ancestors was = nearest_ancestors(both.before.rig, is_kept_bone);
  const Ancestors is =
      nearest_ancestors(both.after.rig, [&](NodeIndex node) { return is_kept_bone(both.nodes.before_of(node)); });
  Names items;
  for (const NodeIndex node : both.before.rig.parents_first) {
    if (!both.before.roles[node].is_landmark || !both.is_placed(node)) continue;
    const auto above = is[*both.nodes.after_of(node)];
    const auto now = above ? both.nodes.before_of(*above) : std::nullopt;
    if (now == was[node]) continue;
    const auto name = [&](std::optional<NodeIndex> bone) { return bone ? both.before.label_of(*bone) : "no bone"; };
    items.push_back(fmt::format("{} hung on {}, and now hangs on {}", name(node), name(was[node]), name(now)));
  }
  // If a rig's own clips are what moves it, they show whether a new parent matters.
  const bool is_moved_from_outside = both.before.rig.clips().empty() || both.before.rig.humanoid;
  add_counted(changes, is_moved_from_outside ? ChangeKind::changed : ChangeKind::note, Topic::bone, items,
              "node follows another bone", "nodes follow other bones");
}

void report_rest_pose(const Comparison& both, Changes& changes) {
  const Version& before = both.before;
  Player earlier(before.pipeline, rest_take());
  Player later(both.after.pipeline, rest_take());
  const Pose& solved_before = earlier.solve(0).pose;
  const Pose& solved_after = later.solve(0).pose;
  const auto is_watched = [&](NodeIndex node) { return before.roles[node].is_landmark && both.is_placed(node); };
  const Ancestors above = nearest_ancestors(before.rig, is_watched);

  std::vector<bool> has_moved(before.roles.size());
  std::vector<std::pair<NodeIndex, Offset>> causes;
  std::size_t carried = 0;
  for (const NodeIndex node : before.rig.parents_first) {
    if (!is_watched(node)) continue;
    const Offset offset = both.offset_of(node, before.rest, both.after.rest);
    if (offset.share_of(both.tolerance) <= 1) continue;
    // A bake may store the pose that the constraints gave, which then looks as it did.
    if (both.offset_of(node, solved_before, solved_after).share_of(both.tolerance) <= 1) continue;
    has_moved[node] = true;
    if (const auto top = above[node]; top && has_moved[*top]) {
      const Affine moved_back = before.rest.world[*top] * both.after.rest.world[*both.nodes.after_of(*top)].inverse() *
                                both.after.rest.world[*both.nodes.after_of(node)];
      const Affine& world = before.rest.world[node];
      if (offset_between(world, moved_back, mean_scale(world)).share_of(both.tolerance) <= 1) {
        ++carried;
        continue;
      }
    }
    causes.emplace_back(node, offset);
  }
  if (causes.empty()) return;
  std::ranges::stable_sort(causes, std::greater(),
                           [&](const auto& cause) { return cause.second.rank(both.tolerance); });
  const NodeIndex worst = causes.front().first;
  RigChange change{ChangeKind::changed, Topic::rest_pose, "", {}, child_pointer("/nodes", worst)};
  change.measure = both.measure_of(worst, causes.front().second);
  if (causes.size() == 1) {
    change.message =
        fmt::format("the rest pose of {} is off by {}", before.label_of(worst), amount_text(change.measure));
  } else {
    change.message = fmt::format("the rest pose differs at {} nodes", causes.size());
    for (const auto& [node, offset] : causes)
      change.items.push_back(before.label_of(node) + " is off by " + amount_text(both.measure_of(node, offset)));
  }
  if (carried > 0) change.message += fmt::format(", which also moves {} below", counted(carried, "node"));
  changes.push_back(std::move(change));
}

void report_gaps(const Version& version, std::string_view which, Changes& changes) {
  Names items;
  for (const PoseGap& gap : version.rig.gaps) items.push_back(gap.what);
  for (const PoseGap& gap : version.analysis.constraint_faults().gaps) items.push_back(gap.what);
  if (items.empty()) return;
  changes.push_back(
      {ChangeKind::unchecked, Topic::node,
       fmt::format("the pose of {} of the {} file, because of faults", counted(items.size(), "part"), which),
       std::move(items)});
}

}  // namespace

void compare_nodes(const Comparison& both, Changes& changes) {
  report_missing(both, changes);
  report_hidden(both, changes);
  report_new(both, changes);
  report_matching(both, changes);
  report_parents(both, changes);
  report_rest_pose(both, changes);
  report_gaps(both.before, "first", changes);
  report_gaps(both.after, "second", changes);
}

}  // namespace rigcheck::diffing
