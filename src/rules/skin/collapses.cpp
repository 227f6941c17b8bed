// This rule finds where a clip squeezes the skin to almost nothing. Blending shrinks a vertex only if two of its joints
// have turned far apart, so the clips are played for those pairs of joints alone. The vertices are then visited once,
// and each is measured at the worst moment of its own pair.
#include <algorithm>
#include <cmath>
#include <map>

#include "rules/clip/clip_sampler.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/clip/key_faults.hpp"
#include "rules/rule_sets.hpp"
#include "rules/skin/squeeze.hpp"
#include "rules/skin/turn_bounds.hpp"
#include "rules/skin/vertex_places.hpp"

namespace rigcheck {
namespace {

/// The vertices of a mesh are measured at the worst moments of this many pairs.
constexpr std::size_t kMostMeasuredPairs = 64;

/// Gives the cosine of the angle between two turns.
double agreement(const Eigen::Matrix3d& a, const Eigen::Matrix3d& b) {
  return std::clamp((a.cwiseProduct(b).sum() - 1) / 2, -1.0, 1.0);
}

std::vector<Blend> find_blends(RuleContext& context) {
  const Characters& characters = context.analysis.characters();
  std::vector<Blend> blends;
  for (std::size_t i = 0; i < characters.meshes.size(); ++i) {
    const SkinnedMesh& mesh = characters.meshes[i];
    if (!is_worth_playing(context.analysis, i)) continue;
    const std::vector<BoundJoint>& joints = characters.skins[mesh.skin];
    for (const auto& pair : mesh.survey.blends) {
      if (joints[pair.first].is_measured() && joints[pair.second].is_measured())
        blends.push_back({i, pair, &joints[pair.first], &joints[pair.second]});
    }
    if (!mesh.survey.has_every_blend) {
      report_sampled_mesh(
          context, mesh.mesh,
          fmt::format("only {} of the pairs of joints that share its vertices were watched for a collapse",
                      mesh.survey.blends.size()));
    }
  }
  return blends;
}

TurnBounds bounds_for(const Analysis& analysis, const std::vector<Blend>& blends) {
  TurnBounds bounds(analysis.rig(), analysis.hierarchy());
  for (const Blend& blend : blends) {
    const auto first = turn_of(*blend.first, analysis.rest());
    const auto second = turn_of(*blend.second, analysis.rest());
    bounds.add_pair(blend.first->node, blend.second->node,
                    first && second ? std::acos(agreement(*first, *second)) : kAnyTurn);
  }
  return bounds;
}

void watch(Blend& blend, const Clip& clip, double time, const Pose& pose) {
  const auto first = turn_of(*blend.first, pose);
  const auto second = turn_of(*blend.second, pose);
  const double now = first && second ? agreement(*first, *second) : 1;
  if (now >= std::cos(kSuspectTurn)) return;
  if (!blend.by_clip.empty() && blend.by_clip.back().first == &clip) {
    blend.by_clip.back().second = std::min(blend.by_clip.back().second, now);
  } else if (blend.by_clip.size() < kMostNamed && even_blend_volume(now) < kLeastVolume) {
    blend.by_clip.emplace_back(&clip, now);
  }
  if (now >= blend.least_agreement) return;
  blend.least_agreement = now;
  blend.clip = &clip;
  blend.time = time;
}

void report(RuleContext& context, const Collapse& collapse) {
  const Blend& blend = *collapse.blend;
  const Rig& rig = context.rig();
  std::vector<const Clip*> others;
  for (const auto& [clip, least] : blend.by_clip) {
    if (clip != blend.clip && even_blend_volume(least) < collapse.allowed()) others.push_back(clip);
  }
  report_at_vertices(
      context, Code::SKIN_COLLAPSES, context.analysis.characters().meshes[blend.mesh], collapse.vertices,
      fmt::format("the skin between {} and {} shrinks to {:.1f}% of its volume {}",
                  node_label(rig, blend.first->node, "joint"), node_label(rig, blend.second->node, "joint"),
                  100 * collapse.volume, moment_text(*blend.clip, blend.time)))
      .with_detail(joined_clauses(
          fmt::format("the joints are {} by {:.0f}°, which squeezes {}", collapse.is_twist ? "twisted" : "folded",
                      to_degrees(std::acos(blend.least_agreement)),
                      counted(collapse.vertices.size(), "vertex", "vertices")),
          other_clips_text(others)))
      .with_nodes({blend.first->node, blend.second->node})
      .moment = {blend.clip->animation, blend.time};
}

void measure_and_report(RuleContext& context, const std::vector<Blend>& blends, ClipSampler& sampler) {
  std::map<std::size_t, std::vector<const Blend*>> by_mesh;
  for (const Blend& blend : blends) {
    if (blend.clip != nullptr) by_mesh[blend.mesh].push_back(&blend);
  }
  // The meshes of a character collapse at the same joints for the same cause.
  std::map<std::pair<NodeIndex, NodeIndex>, Collapse> by_joints;
  for (auto& [mesh, suspects] : by_mesh) {
    std::ranges::stable_sort(suspects, {}, &Blend::least_agreement);
    const auto worst = std::span(suspects).first(std::min(suspects.size(), kMostMeasuredPairs));
    auto [collapses, posed] = measure_squeeze(context.analysis, worst, sampler);
    if (posed < suspects.size()) {
      report_sampled_mesh(context, context.analysis.characters().meshes[mesh].mesh,
                          fmt::format("of the {} of joints that turn far apart, {} were checked for a collapse",
                                      counted(suspects.size(), "pair"), posed));
    }
    for (Collapse& collapse : collapses) {
      Collapse& known = by_joints[std::minmax(collapse.blend->first->node, collapse.blend->second->node)];
      if (collapse.vertices.size() > known.vertices.size()) known = std::move(collapse);
    }
  }
  for (const auto& entry : by_joints) report(context, entry.second);
}

}  // namespace

void check_collapses(RuleContext& context) {
  if (context.rig().skins.empty() || !context.root["animations"]) return;
  std::vector<Blend> blends = find_blends(context);
  if (blends.empty()) return;
  std::vector<NodeIndex> watched;
  for (NodeIndex node = 0; node < context.rig().nodes.size(); ++node) {
    if (context.analysis.characters().carries_weight[node]) watched.push_back(node);
  }
  TurnBounds bounds = bounds_for(context.analysis, blends);
  ClipSampler sampler(context.analysis, watched, 2 * blends.size());
  std::vector<const Clip*> sampled;
  std::size_t clips_left = limits::kPlayedSteps / blends.size();
  for (const Clip& clip : context.rig().clips()) {
    if (clips_left == 0) {
      sampled.push_back(&clip);
      continue;
    }
    --clips_left;
    const std::vector<std::size_t> suspects = bounds.pairs_past(kSuspectTurn, clip);
    if (suspects.empty()) continue;
    const FaultyTimes faulty(context.analysis, clip);
    sampler.play(clip, [&](double time, const Pose& pose) {
      if (faulty.contains(time)) return;
      for (const std::size_t suspect : suspects) watch(blends[suspect], clip, time, pose);
    });
  }
  measure_and_report(context, blends, sampler);
  sampled.insert(sampled.begin(), sampler.sampled_clips().begin(), sampler.sampled_clips().end());
  report_sampled_clips(context, sampled, "skin for a collapse");
}

}  // namespace rigcheck
