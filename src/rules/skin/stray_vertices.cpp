// These rules report vertices that follow a far joint, or that stay behind on a joint outside the body.
#include <algorithm>

#include "rules/clip/clip_words.hpp"
#include "rules/rule_sets.hpp"
#include "rules/skin/vertex_places.hpp"

namespace rigcheck {
namespace {

/// If more joints than this hold strays in one mesh, the cause is one: its weights as a whole are wrong.
constexpr std::size_t kMostJointsApart = 4;

std::string vertices_text(const Rig& rig, const Strays& strays) {
  return fmt::format("{} near {}", counted(strays.vertices.size(), "vertex", "vertices"),
                     node_label(rig, strays.host, "joint"));
}

void report_left_behind(RuleContext& context, const SkinnedMesh& mesh, const Strays& strays) {
  const Rig& rig = context.rig();
  report_at_vertices(
      context, Code::SKIN_VERTICES_LEFT_BEHIND, mesh, strays.vertices,
      fmt::format("{} {} bound to {}, which does not move with that part of the body", vertices_text(rig, strays),
                  strays.vertices.size() == 1 ? "is" : "are", node_label(rig, strays.joint, "joint")))
      .with_nodes({strays.joint, strays.host});
}

Finding& report_strays(RuleContext& context, const SkinnedMesh& mesh, const Strays& strays) {
  const Rig& rig = context.rig();
  const bool is_one = strays.vertices.size() == 1;
  return report_at_vertices(
             context, Code::SKIN_VERTEX_STRAY, mesh, strays.vertices,
             fmt::format("{} {} {}, which is {} away", vertices_text(rig, strays), is_one ? "follows" : "follow",
                         node_label(rig, strays.joint, "joint"), length_text(strays.metres)))
      .with_detail(fmt::format("that joint has {:.0f}% of the weight of vertex {}", 100 * strays.weight,
                               strays.vertices.front().vertex))
      .with_help(fmt::format("remove {} from the vertex group {}, and give {} the weights of {} neighbours",
                             is_one ? "that vertex" : "those vertices", quote(node_name(rig, strays.joint)),
                             is_one ? "it" : "them", is_one ? "its" : "their"))
      .with_nodes({strays.joint, strays.host});
}

void report_mesh(RuleContext& context, const SkinnedMesh& mesh, const MeshStrays& found) {
  std::vector<const Strays*> far;
  for (const Strays& strays : found.by_joint) {
    if (strays.is_outside_body) {
      report_left_behind(context, mesh, strays);
    } else {
      far.push_back(&strays);
    }
  }
  std::ranges::stable_sort(far, std::greater(), [](const Strays* strays) { return strays->metres * strays->weight; });
  if (far.size() <= kMostJointsApart) {
    for (const Strays* strays : far) report_strays(context, mesh, *strays);
    return;
  }
  std::vector<NodeIndex> others;
  for (const Strays* strays : std::span(far).subspan(1)) others.push_back(strays->joint);
  Finding& finding = report_strays(context, mesh, *far.front()).with_count(far.size());
  finding.detail = joined_clauses(finding.detail, other_nodes_text(context.rig(), others, "joint"));
  finding.help = "so many joints hold stray vertices that the weights are best made anew, or cleaned up all at once";
}

}  // namespace

void check_stray_vertices(RuleContext& context) {
  if (context.rig().skins.empty()) return;
  const std::vector<SkinnedMesh>& meshes = context.analysis.characters().meshes;
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    const MeshStrays& found = context.analysis.strays()[i];
    report_mesh(context, meshes[i], found);
    if (found.is_scattered) {
      report_sampled_mesh(context, meshes[i].mesh,
                          "most of its joints hold vertices all over it, so only its start was "
                          "checked for stray vertices, and none of it for seams or a collapse")
          .with_help("check that the weights belong to this skeleton, with the joints in this order");
    } else if (found.has_unjudged_parts) {
      report_sampled_mesh(context, meshes[i].mesh,
                          "there are too many loose parts to check which joint each should follow");
    } else if (found.is_sampled) {
      report_sampled_mesh(context, meshes[i].mesh,
                          "it is so dense that stray vertices were sought only well away from a sample of the others");
    }
  }
}

}  // namespace rigcheck
