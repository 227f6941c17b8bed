// The survey says which joints hold any vertex far from their bones. Only if some do are the vertices searched.
#include "analysis/skin/strays.hpp"

#include <algorithm>
#include <random>

#include "analysis/skin/skin_vertices.hpp"
#include "analysis/skin/stray_search.hpp"
#include "base/limits.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kSampleSize = 8192;

/// In a dense mesh, whatever an even sample of the vertices shows of a joint is too much to be stray. Says whether that
/// has spared any vertex a closer look.
bool widen_homes_by_sample(StraySearch& facts, const Primitive& primitive) {
  SkinVertices sample(primitive, facts.joints.size());
  bool has_widened = false;
  const std::size_t step = primitive.positions.count / kSampleSize;
  // Even steps would fall in with the rows of a grid. This generator gives the same numbers on every system.
  std::minstd_rand jitter;
  std::vector<Eigen::AlignedBox3f> seen(facts.joints.size());
  for (std::size_t i = 0; i < kSampleSize; ++i) {
    sample.read(i * step + jitter() % step, 1);
    if (!sample.is_sound(0)) continue;
    sample.for_each_influence(0, [&](std::size_t joint, float weight) {
      if (weight >= kHoldingWeight) seen[joint].extend(sample.position(0));
    });
  }
  for (const auto& [joint, territory] : facts.mesh.survey.territories) {
    std::optional<Suspect>& suspect = facts.suspects[joint];
    if (!suspect || suspect->is_outside_body || seen[joint].isEmpty()) continue;
    suspect->home.extend(widened(seen[joint], kLooseClear * facts.size));
    has_widened = true;
    if (suspect->home.contains(territory.box)) suspect.reset();
  }
  return has_widened;
}

/// Weights are scattered if most joints of a large skeleton each hold vertices over much of the mesh, as they do when
/// the joints have been numbered anew and the vertices have not.
bool are_weights_scattered(const SkinnedMesh& mesh, double size) {
  constexpr std::size_t kLargeSkeleton = 16;
  const auto& territories = mesh.survey.territories;
  Eigen::AlignedBox3f whole;
  for (const auto& entry : territories) whole.extend(entry.second.box);
  const double wide = std::max<double>(whole.sizes().maxCoeff() / 2, kVeryFar * size);
  const auto spread = static_cast<std::size_t>(std::ranges::count_if(territories, [&](const auto& entry) {
    return entry.second.vertices > 0 && entry.second.box.sizes().maxCoeff() > wide;
  }));
  return spread >= kLargeSkeleton && 4 * spread > 3 * territories.size();
}

/// With scattered weights, the start of a mesh shows the fault as well as all of it would.
void search_start(const StraySearch& facts, std::map<std::uint16_t, Strays>& found) {
  constexpr std::size_t kVertices = 1000;
  Primitive start = facts.mesh.surfaces.front().vertices();
  start.positions.count = std::min(start.positions.count, kVertices);
  if (start.indices) start.indices->count = std::min(start.indices->count, 3 * kVertices);
  search_surface(facts, 0, {{&start}}, found);
}

/// Says whether a sample has spared any vertex a closer look.
bool search_whole(StraySearch& facts, std::map<std::uint16_t, Strays>& found) {
  const auto has_suspects = [&] {
    return std::ranges::any_of(facts.suspects, [](const auto& suspect) { return suspect.has_value(); });
  };
  const std::vector<Surface>& surfaces = facts.mesh.surfaces;
  bool is_sampled = false;
  for (const Surface& surface : surfaces) {
    if (surface.vertices().positions.count > limits::kVerticesWithoutSampling && has_suspects())
      is_sampled |= widen_homes_by_sample(facts, surface.vertices());
  }
  for (std::size_t i = 0; i < surfaces.size() && has_suspects(); ++i) search_surface(facts, i, surfaces[i], found);
  return is_sampled;
}

std::vector<LooseHost> find_hosts(const Characters& characters, const SkinnedCharacter& character) {
  std::vector<LooseHost> hosts;
  for (const std::size_t index : character.meshes) {
    const SkinnedMesh& mesh = characters.meshes[index];
    for (const auto& [number, territory] : mesh.survey.territories) {
      const BoundJoint& joint = characters.skins[mesh.skin][number];
      if (joint.is_measured() && !joint.is_neutral && territory.vertices > 0)
        hosts.push_back({joint.node, moved_box(joint.skinning, territory.box.cast<double>()),
                         moved_box(joint.skinning, joint.bone)});
    }
  }
  return hosts;
}

class StrayFinder {
 public:
  StrayFinder(const Rig& rig, const Hierarchy& hierarchy, const Characters& characters)
      : rig_(rig), hierarchy_(hierarchy), characters_(characters), is_joint_(skin_joint_flags(rig)) {}

  [[nodiscard]] MeshStrays search(const SkinnedMesh& mesh, double character_size,
                                  const OnDemand<std::vector<LooseHost>>& hosts) {
    StraySearch facts{
        mesh, characters_.skins[mesh.skin], character_size / mesh.metres_per_unit, hosts, host_tests_left_, {}};
    if (!(facts.size > 0 && facts.size < 1e18)) return {};
    facts.suspects.resize(facts.joints.size());
    for (const auto& [joint, territory] : mesh.survey.territories)
      facts.suspects[joint] = suspect_of(facts, facts.joints[joint], territory);
    MeshStrays result;
    std::map<std::uint16_t, Strays> found;
    result.is_scattered = are_weights_scattered(mesh, facts.size);
    if (result.is_scattered) {
      search_start(facts, found);
    } else {
      result.is_sampled = search_whole(facts, found);
    }
    result.has_unjudged_parts = hosts.is_known() && host_tests_left_ < hosts().size();
    for (auto& [joint, strays] : found) {
      // Some exporters put the vertices that have no weight on the root, which then holds nothing else.
      strays.is_outside_body |= is_top_joint(strays.joint) && strays.vertices.size() > kFewVertices &&
                                strays.vertices.size() == mesh.survey.territories.at(joint).vertices;
      result.by_joint.push_back(std::move(strays));
    }
    return result;
  }

 private:
  [[nodiscard]] bool is_top_joint(NodeIndex node) const {
    const auto parent = rig_.nodes[node].parent;
    return !parent || !is_joint_[*parent];
  }

  /// A foot that is an IK target also hangs beside the body, but it lies where the foot is and not on the origin.
  [[nodiscard]] std::optional<Suspect> suspect_of(const StraySearch& facts, const BoundJoint& joint,
                                                  const Territory& territory) const {
    if (!joint.is_measured() || territory.vertices == 0) return std::nullopt;
    const Node& node = rig_.nodes[joint.node];
    const bool is_alone = is_top_joint(joint.node) && hierarchy_.subtree_size(joint.node) == 1;
    if (joint.is_neutral) return Suspect{{}, true};
    // The base of a prop stands alone on the origin too, but it holds the vertices that are around it.
    const bool is_at_home = joint.bone.exteriorDistance(territory.box.cast<double>()) < kFar * facts.size;
    if (is_alone && node.rest.translation.isZero(1e-6) && !is_at_home) return Suspect{{}, true};
    const Eigen::AlignedBox3f home = widened(joint.bone.cast<float>(), kFar * facts.size);
    return home.contains(territory.box) ? std::nullopt : std::optional(Suspect{home});
  }

  const Rig& rig_;
  const Hierarchy& hierarchy_;
  const Characters& characters_;
  std::vector<bool> is_joint_;
  std::size_t host_tests_left_ = limits::kLooseTests;
};

}  // namespace

std::vector<MeshStrays> find_strays(const Rig& rig, const Hierarchy& hierarchy, const Characters& characters,
                                    const SkinFits& fits) {
  StrayFinder finder(rig, hierarchy, characters);
  std::vector<MeshStrays> strays(characters.meshes.size());
  for (std::size_t i = 0; i < characters.all.size(); ++i) {
    const OnDemand<std::vector<LooseHost>> hosts([&] { return find_hosts(characters, characters.all[i]); });
    for (const std::size_t mesh : characters.all[i].meshes) {
      if (!fits.misfits[mesh]) strays[mesh] = finder.search(characters.meshes[mesh], fits.sizes[i], hosts);
    }
  }
  return strays;
}

}  // namespace rigcheck
