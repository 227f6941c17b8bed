// This rule finds where a clip squeezes the skin to almost nothing. Blending shrinks a vertex only if two of its joints
// have turned far apart, so the clips are played for those pairs of joints alone. The vertices are then visited once,
// and each is measured at the worst moment of its own pair.
#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/skin/skin_vertices.hpp"
#include "rules/clip/clip_sampler.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/rule_sets.hpp"
#include "rules/skin/turn_bounds.hpp"
#include "rules/skin/vertex_places.hpp"

namespace rigcheck {
namespace {

/// A vertex has collapsed if a twist leaves less than this share of the volume around it. An even blend of two joints
/// does so once they are 157° apart.
constexpr double kLeastVolume = 0.04;
/// A knee or a hip that folds hides its crease, so it may go on to 169°.
constexpr double kLeastVolumeInFold = 0.01;
/// Three joints that are this far from each other can already leave no volume.
constexpr double kSuspectTurn = to_radians(120);
/// The vertices of a mesh are measured at the worst moments of this many pairs.
constexpr std::size_t kMostMeasuredPairs = 64;

/// Gives what a joint does to directions, with its change of size taken out. Gives nothing if it hides its part.
std::optional<Eigen::Matrix3d> turn_of(const BoundJoint& joint, const Pose& pose) {
  const Eigen::Matrix3d linear = pose.world[joint.node].linear() * joint.inverse_bind.linear();
  const double scale = linear.norm() / std::numbers::sqrt3;
  if (!(scale > kHidingScale * mean_scale(joint.skinning)) || !std::isfinite(scale)) return std::nullopt;
  const Eigen::Matrix3d turn = linear / scale;
  return std::abs(turn.determinant()) > kHidingScale ? std::optional(turn) : std::nullopt;
}

/// Gives the cosine of the angle between two turns.
double agreement(const Eigen::Matrix3d& a, const Eigen::Matrix3d& b) {
  return std::clamp((a.cwiseProduct(b).sum() - 1) / 2, -1.0, 1.0);
}

/// A blend is a pair of joints that share vertices of one mesh, with the moment at which they are furthest apart.
struct Blend {
  std::size_t mesh;  ///< This indexes `Characters::meshes`.
  std::pair<std::uint16_t, std::uint16_t> joints;
  const BoundJoint* first;
  const BoundJoint* second;
  double least_agreement = std::cos(kSuspectTurn);
  const Clip* clip = nullptr;  ///< The clip is null unless the joints have passed the suspect turn.
  double time = 0;
  std::vector<std::pair<const Clip*, double>> by_clip = {};  ///< Each such clip has its own least agreement here.
};

struct Collapse {
  const Blend* blend = nullptr;
  bool is_twist = true;
  double volume = 1;
  std::vector<SurfaceVertex> vertices;  ///< The worst is the first.

  [[nodiscard]] double allowed() const { return is_twist ? kLeastVolume : kLeastVolumeInFold; }
};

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
  if (blend.by_clip.empty() || blend.by_clip.back().first != &clip) blend.by_clip.emplace_back(&clip, now);
  blend.by_clip.back().second = std::min(blend.by_clip.back().second, now);
  if (now >= blend.least_agreement) return;
  blend.least_agreement = now;
  blend.clip = &clip;
  blend.time = time;
}

using Turns = std::map<std::uint16_t, Eigen::Matrix3d>;

/// Gives the share of its volume that blending leaves a vertex, or 1 if one of its joints hides it.
double volume_left(const SkinVertices& vertices, std::size_t vertex, const Turns& turns) {
  Eigen::Matrix3d blended = Eigen::Matrix3d::Zero();
  double unblended = 0;
  double total = 0;
  bool is_shown = true;
  vertices.for_each_influence(vertex, [&](std::uint16_t joint, float weight) {
    const auto turn = turns.find(joint);
    is_shown &= turn != turns.end();
    if (!is_shown) return;
    blended += weight * turn->second;
    unblended += weight * std::abs(turn->second.determinant());
    total += weight;
  });
  return is_shown ? std::abs(blended.determinant()) / (unblended * total * total) : 1;
}

/// The joints twist if the bone of the lower one still points the way that the upper one would carry it.
bool is_twist(const Blend& blend, const Hierarchy& hierarchy, const Turns& turns) {
  const bool is_in_order = hierarchy.position(blend.first->node) < hierarchy.position(blend.second->node);
  const BoundJoint& upper = is_in_order ? *blend.first : *blend.second;
  const BoundJoint& lower = is_in_order ? *blend.second : *blend.first;
  const Eigen::Vector3d link = lower.bound_at() - upper.bound_at();
  const Eigen::Vector3d bone = lower.bone.center() - lower.bound_at();
  constexpr double kStub = 0.01;
  const Eigen::Vector3d along = bone.norm() > kStub * link.norm() ? bone : link;
  const auto first = turns.find(blend.joints.first);
  const auto second = turns.find(blend.joints.second);
  return first != turns.end() && second != turns.end() && (first->second * along).dot(second->second * along) >= 0;
}

/// `blends` are those of one mesh that have passed the suspect turn, the worst first.
std::vector<Collapse> measure_mesh(const Analysis& analysis, std::span<const Blend* const> blends,
                                   ClipSampler& sampler) {
  const SkinnedMesh& mesh = analysis.characters().meshes[blends.front()->mesh];
  const std::vector<BoundJoint>& joints = analysis.characters().skins[mesh.skin];
  std::vector<Turns> turns;
  std::multimap<std::uint16_t, std::size_t> blends_of;
  for (const Blend* blend : blends) {
    blends_of.emplace(blend->joints.first, turns.size());
    const Pose& pose = sampler.pose_at(*blend->clip, blend->time);
    Turns& posed = turns.emplace_back();
    for (const auto& [joint, territory] : mesh.survey.territories) {
      if (const auto turn = joints[joint].is_measured() ? turn_of(joints[joint], pose) : std::nullopt)
        posed.emplace(joint, *turn);
    }
  }
  const std::vector<SurfaceVertex> strays = stray_vertices(analysis, blends.front()->mesh);
  std::vector<Collapse> collapses(blends.size());
  for (std::size_t i = 0; i < blends.size(); ++i)
    collapses[i].is_twist = is_twist(*blends[i], analysis.hierarchy(), turns[i]);
  for (std::size_t surface = 0; surface < mesh.surfaces.size(); ++surface) {
    const SkinVertices vertices = all_vertices(mesh.surfaces[surface].vertices(), joints.size());
    for (std::uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
      std::pair<double, std::size_t> worst{kLeastVolume, blends.size()};
      vertices.for_each_influence(vertex, [&](std::uint16_t joint, float weight) {
        for (auto [entry, end] = blends_of.equal_range(joint); weight >= kHoldingWeight && entry != end; ++entry) {
          if (vertices.weight_on(vertex, blends[entry->second]->joints.second) >= kHoldingWeight &&
              vertices.is_sound(vertex))
            worst = std::min(worst, {volume_left(vertices, vertex, turns[entry->second]), entry->second});
        }
      });
      if (worst.first >= kLeastVolume || worst.first >= collapses[worst.second].allowed() ||
          std::ranges::binary_search(strays, SurfaceVertex{surface, vertex}))
        continue;
      Collapse& collapse = collapses[worst.second];
      collapse.blend = blends[worst.second];
      collapse.vertices.push_back({surface, vertex});
      if (worst.first < collapse.volume) std::swap(collapse.vertices.front(), collapse.vertices.back());
      collapse.volume = std::min(collapse.volume, worst.first);
    }
  }
  std::erase_if(collapses, [](const Collapse& collapse) { return collapse.blend == nullptr; });
  return collapses;
}

void report(RuleContext& context, const Collapse& collapse) {
  const Blend& blend = *collapse.blend;
  const Rig& rig = context.rig();
  // An even blend keeps the square of the cosine of half the angle.
  std::vector<const Clip*> others;
  for (const auto& [clip, least] : blend.by_clip) {
    if (clip != blend.clip && (1 + least) / 2 < collapse.allowed()) others.push_back(clip);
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
  std::size_t poses_left = limits::kPlayedSteps / context.rig().nodes.size();
  for (auto& [mesh, suspects] : by_mesh) {
    const std::size_t most = std::min(kMostMeasuredPairs, poses_left);
    std::ranges::stable_sort(suspects, {}, &Blend::least_agreement);
    if (suspects.size() > most) {
      report_sampled_mesh(
          context, context.analysis.characters().meshes[mesh].mesh,
          fmt::format("only the {} pairs of joints that turn furthest apart were checked for a collapse", most));
      suspects.resize(most);
    }
    if (suspects.empty()) continue;
    poses_left -= suspects.size();
    for (Collapse& collapse : measure_mesh(context.analysis, suspects, sampler)) {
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
    sampler.play(clip, [&](double time, const Pose& pose) {
      for (const std::size_t suspect : suspects) watch(blends[suspect], clip, time, pose);
    });
  }
  measure_and_report(context, blends, sampler);
  sampled.insert(sampled.begin(), sampler.sampled_clips().begin(), sampler.sampled_clips().end());
  report_sampled_clips(context, sampled, "skin for a collapse");
}

}  // namespace rigcheck
