// This rule plays the clips to see which seams open. A few stitches of each seam are watched, and the rest are measured
// only at the moment when those are furthest apart.
#include <algorithm>
#include <map>
#include <set>

#include "rules/clip/clip_sampler.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/rule_sets.hpp"
#include "rules/skin/seam_search.hpp"
#include "rules/skin/vertex_places.hpp"

namespace rigcheck {
namespace {

/// A gap shows if it is wider than this share of the character's size.
constexpr double kWidestGap = 0.005;

struct WatchedSeam {
  Seam seam;
  double allowed;  ///< This is the widest gap that does not show, in metres.
  double gap = 0;
  const Clip* clip = nullptr;  ///< The seam is widest in this clip. It is null while the seam holds.
  double time = 0;
  const Stitch* widest = nullptr;
  std::vector<const Clip*> clips = {};  ///< These are the first few clips in which it opens.
};

double gap_of(const Stitch& stitch, const Pose& pose) {
  const double gap = (stitch[0].position(pose) - stitch[1].position(pose)).norm();
  return std::isfinite(gap) ? gap : 0;
}

/// A joint that is scaled to nothing hides its part on purpose, and takes its side of the seam with it.
bool is_hidden(const Stitch& stitch, const Pose& rest, const Pose& pose) {
  return std::ranges::any_of(stitch, [&](const VertexCopy& copy) {
    const NodeIndex joint = copy.anchors.front().joint;
    return mean_scale(pose.world[joint]) <= kHidingScale * mean_scale(rest.world[joint]);
  });
}

void watch(WatchedSeam& watched, const Clip& clip, double time, const Pose& rest, const Pose& pose) {
  for (const std::size_t index : watched.seam.watched) {
    const Stitch& stitch = watched.seam.stitches[index];
    const double gap = gap_of(stitch, pose);
    if (gap <= watched.allowed || is_hidden(stitch, rest, pose)) continue;
    if (watched.clips.empty() || (watched.clips.back() != &clip && watched.clips.size() < kMostNamed))
      watched.clips.push_back(&clip);
    if (gap <= watched.gap) continue;
    watched.gap = gap;
    watched.widest = &stitch;
    watched.clip = &clip;
    watched.time = time;
  }
}

/// `seams` are those that open in one mesh, the widest first.
void report(RuleContext& context, const std::vector<const WatchedSeam*>& seams, ClipSampler& sampler) {
  const WatchedSeam& worst = *seams.front();
  // With no pose to be had, the stitch that was watched has to do.
  const Pose* pose = sampler.pose_at(*worst.clip, worst.time);
  const auto gap_at = [&](const Stitch& stitch) {
    return pose != nullptr ? gap_of(stitch, *pose) : (&stitch == worst.widest ? worst.gap : 0);
  };
  const Stitch& widest = *std::ranges::max_element(worst.seam.stitches, {}, gap_at);
  std::vector<SurfaceVertex> vertices;
  std::set<SurfaceVertex> listed_already;
  const auto add = [&](const Stitch& stitch) {
    for (const VertexCopy& copy : stitch) {
      if (copy.mesh == widest[0].mesh && listed_already.insert(copy.vertex).second) vertices.push_back(copy.vertex);
    }
  };
  add(widest);
  for (const auto& stitch : worst.seam.stitches) {
    if (gap_at(stitch) > worst.allowed) add(stitch);
  }

  const Rig& rig = context.rig();
  const std::vector<SkinnedMesh>& meshes = context.analysis.characters().meshes;
  std::vector<NodeIndex> joints{widest[0].anchors.front().joint, widest[1].anchors.front().joint};
  if (joints[0] == joints[1]) joints.pop_back();
  const std::string sides = joints.size() == 1
                                ? "its two sides have different weights"
                                : fmt::format("its other side follows {}", node_label(rig, joints[1], "joint"));
  std::vector<const Clip*> others = worst.clips;
  std::erase(others, worst.clip);
  const std::size_t more = seams.size() - 1;
  const bool joins_meshes = meshes[widest[0].mesh].mesh != meshes[widest[1].mesh].mesh;
  report_at_vertices(
      context, Code::SKIN_SEAM_OPENS, meshes[widest[0].mesh], vertices,
      fmt::format("{} near {} opens by {} {}",
                  joins_meshes ? "its seam with " + context.label_of("meshes", meshes[widest[1].mesh].mesh) : "a seam",
                  node_label(rig, joints[0], "joint"), length_text(gap_at(widest)),
                  moment_text(*worst.clip, worst.time)))
      .with_detail(joined_clauses(joined_clauses(sides, other_clips_text(others)),
                                  more == 0 ? "" : counted(more, "more seam opens", "more seams open")))
      .with_count(seams.size())
      .with_nodes(std::move(joints))
      .moment = {worst.clip->animation, worst.time};
}

std::vector<WatchedSeam> seams_of_all_characters(RuleContext& context) {
  const Characters& characters = context.analysis.characters();
  std::vector<WatchedSeam> seams;
  for (std::size_t character = 0; character < characters.all.size(); ++character) {
    SeamSearch search = find_seams(context.analysis, character);
    for (Seam& seam : search.seams)
      seams.push_back({std::move(seam), kWidestGap * context.analysis.skin_fits().sizes[character]});
    if (search.is_sampled) {
      report_sampled_mesh(context, characters.meshes[characters.all[character].meshes.front()].mesh,
                          "its character is so dense that only a sample of the vertices was checked for seams");
    }
  }
  return seams;
}

}  // namespace

void check_seams(RuleContext& context) {
  if (context.rig().skins.empty() || !context.root["animations"]) return;
  std::vector<WatchedSeam> seams = seams_of_all_characters(context);
  if (seams.empty()) return;
  std::set<NodeIndex> joints;
  std::size_t steps = 0;
  for (const WatchedSeam& watched : seams) {
    steps += 2 * watched.seam.watched.size();
    for (const auto& stitch : watched.seam.stitches) {
      for (const VertexCopy& copy : stitch) {
        for (const VertexCopy::Anchor& anchor : copy.anchors) joints.insert(anchor.joint);
      }
    }
  }
  ClipSampler sampler(context.analysis, std::vector(joints.begin(), joints.end()), steps);
  for (const Clip& clip : context.rig().clips()) {
    sampler.play(clip, [&](double time, const Pose& pose) {
      for (WatchedSeam& watched : seams) watch(watched, clip, time, context.rest(), pose);
    });
  }
  std::ranges::stable_sort(seams, std::greater(), &WatchedSeam::gap);
  std::map<std::size_t, std::vector<const WatchedSeam*>> by_mesh;
  for (const WatchedSeam& watched : seams) {
    if (watched.clip != nullptr) by_mesh[watched.seam.stitches.front()[0].mesh].push_back(&watched);
  }
  for (const auto& entry : by_mesh) report(context, entry.second, sampler);
  report_sampled_clips(context, sampler.sampled_clips(), "seams");
}

}  // namespace rigcheck
