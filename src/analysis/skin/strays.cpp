// Long hair and a sword are far from their joints too, so distance alone makes no stray. A patch of far vertices strays
// if the surface tears at its edge, where it meets vertices that follow another part of the body, and if no path of its
// own joint's weight leads from it back to that joint. All lengths here are in the mesh's own space.
#include "analysis/skin/strays.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "analysis/skin/skin_vertices.hpp"
#include "base/disjoint_sets.hpp"
#include "base/limits.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

// These are shares of the character's size.
/// A vertex is far from a bone, or a bone from another, beyond this.
constexpr double kFar = 0.08;
/// This far from its bone, a vertex need only be nearer to its neighbour's bone, or that bone be far from its own.
constexpr double kVeryFar = 0.25;
/// The weight times the distance has to reach this to show.
constexpr double kLeastPull = 0.05;
/// A loose part has no edge to judge it by. It has to be very far, and so far from all other vertices of its joint.
constexpr double kLooseClear = 0.2;
constexpr double kLargestLoosePart = 0.05;

/// A stray is at least this many times as far from its own bone as from that of its neighbour.
constexpr double kTimesFurther = 2;
/// Each search for the host of a loose part visits every joint, so a surface gets only this many.
constexpr std::size_t kMostHostSearches = 64;
constexpr std::size_t kSampleSize = 16384;
constexpr std::uint16_t kNone = 0xFFFF;

/// A suspect is a joint that holds vertices outside its home.
struct Suspect {
  Eigen::AlignedBox3f home;  ///< No vertex in this box is far. It is empty for a joint outside the body.
  bool is_outside_body = false;
  bool is_neutral = false;  ///< Blender has put the vertices that had no weight on this joint.
};

/// A seed is a far vertex that gives cause to suspect its patch.
struct Seed {
  std::uint32_t vertex;
  std::uint16_t host;
};

Eigen::AlignedBox3f widened(const Eigen::AlignedBox3f& box, double margin) {
  const Eigen::Vector3f step = Eigen::Vector3f::Constant(static_cast<float>(margin));
  return {box.min() - step, box.max() + step};
}

/// Holds what the search of each surface of a mesh needs to know.
struct MeshFacts {
  const SkinnedMesh& mesh;
  const std::vector<BoundJoint>& joints;
  double size;
  std::vector<std::optional<Suspect>> suspects;  ///< The list is indexed by joint.
};

class SurfaceSearch {
 public:
  SurfaceSearch(const MeshFacts& facts, std::size_t surface)
      : facts_(facts),
        surface_(surface),
        vertices_(all_vertices(facts.mesh.surfaces[surface].vertices(), facts.joints.size())),
        far_joint_(vertices_.size(), kNone) {}

  void add_strays(std::map<std::uint16_t, Strays>& found) {
    if (!mark_far_vertices()) return;
    for (const Primitive* primitive : facts_.mesh.surfaces[surface_].primitives) {
      const std::vector<Triangle> drawn = triangles_of(*primitive);
      triangles_.insert(triangles_.end(), drawn.begin(), drawn.end());
    }
    for_each_edge(true, [&](std::uint32_t vertex, std::uint32_t neighbour) {
      if (tears(vertex, neighbour)) seeds_.push_back({vertex, vertices_.main_joint(neighbour)});
    });
    seed_loose_parts();
    if (!seeds_.empty()) grow_seeds(found);
  }

 private:
  [[nodiscard]] double distance(std::size_t vertex, std::size_t joint) const {
    return facts_.joints[joint].bone.exteriorDistance(vertices_.position(vertex).cast<double>().eval());
  }

  /// Notes for each vertex the furthest of its far joints. Says whether any vertex has one.
  bool mark_far_vertices() {
    const bool is_sound = vertices_.are_all_sound();
    bool has_any = false;
    for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
      if (!is_sound && !vertices_.is_sound(vertex)) continue;
      double furthest = 0;
      vertices_.for_each_influence(vertex, [&](std::uint16_t joint, float weight) {
        const std::optional<Suspect>& suspect = facts_.suspects[joint];
        if (weight < kHoldingWeight || !suspect || suspect->home.contains(vertices_.position(vertex))) return;
        const double away = suspect->is_outside_body ? facts_.size : distance(vertex, joint);
        if (away < furthest || weight * away < kLeastPull * facts_.size) return;
        furthest = away;
        far_joint_[vertex] = joint;
        has_any = true;
      });
    }
    return has_any;
  }

  /// Calls `visit(vertex, neighbour)` for each edge from a far vertex, or only for those that leave its patch.
  template <typename Visit>
  void for_each_edge(bool only_leaving, const Visit& visit) const {
    for (const Triangle& corners : triangles_) {
      for (const std::uint32_t vertex : corners) {
        if (far_joint_[vertex] == kNone) continue;
        for (const std::uint32_t other : corners) {
          if (only_leaving ? far_joint_[other] != far_joint_[vertex] : other != vertex) visit(vertex, other);
        }
      }
    }
  }

  [[nodiscard]] bool shares_weight(std::uint32_t vertex, std::uint32_t neighbour) const {
    const std::uint16_t joint = far_joint_[vertex];
    return vertices_.weight_on(neighbour, joint) > vertices_.weight_on(vertex, joint) / 4;
  }

  [[nodiscard]] bool tears(std::uint32_t vertex, std::uint32_t neighbour) const {
    if (shares_weight(vertex, neighbour) || !vertices_.is_sound(neighbour)) return false;
    const std::uint16_t joint = far_joint_[vertex];
    const std::uint16_t host = vertices_.main_joint(neighbour);
    if (!facts_.joints[host].is_measured()) return false;
    if (facts_.suspects[joint]->is_neutral) return true;
    const double away = distance(vertex, joint);
    const bool is_very_far = away > kVeryFar * facts_.size;
    const bool is_nearer_host = away > kTimesFurther * distance(vertex, host);
    if (is_very_far && is_nearer_host) return true;
    if (away < kFar * facts_.size || (!is_very_far && !is_nearer_host)) return false;
    bool is_apart = true;
    vertices_.for_each_influence(neighbour, [&](std::size_t other, float weight) {
      if (weight < kHoldingWeight || !facts_.joints[other].is_measured()) return;
      is_apart &= facts_.joints[joint].bone.exteriorDistance(facts_.joints[other].bone) > kFar * facts_.size;
    });
    return is_apart;
  }

  /// Gives another joint whose territory holds the point and whose bone is near it, if there is one.
  [[nodiscard]] std::optional<std::uint16_t> host_at(const Eigen::Vector3d& point, std::uint16_t guest) const {
    std::optional<std::uint16_t> host;
    double least = kLooseClear * facts_.size;
    for (const auto& [joint, territory] : facts_.mesh.survey.territories) {
      if (joint == guest || !facts_.joints[joint].is_measured() || territory.vertices == 0) continue;
      const double gap = facts_.joints[joint].bone.exteriorDistance(point);
      if (gap >= least || !widened(territory.box, kLargestLoosePart * facts_.size / 4).contains(point.cast<float>()))
        continue;
      least = gap;
      host = joint;
    }
    return host;
  }

  /// A button or an eye shares no edge with the body, so it is judged by where it lies.
  void seed_loose_parts() {
    struct Outliers {
      std::vector<std::uint32_t> vertices;
      std::pair<double, std::uint32_t> furthest;
    };
    std::map<std::uint16_t, Outliers> by_joint;
    for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
      const std::uint16_t joint = far_joint_[vertex];
      if (joint == kNone) continue;
      Outliers& outliers = by_joint[joint];
      outliers.vertices.push_back(vertex);
      outliers.furthest = std::max(outliers.furthest, {distance(vertex, joint), vertex});
    }
    std::size_t searches = 0;
    for (auto& [joint, outliers] : by_joint) {
      const bool is_neutral = facts_.suspects[joint]->is_neutral;
      if (!is_neutral && outliers.furthest.first < kVeryFar * facts_.size) continue;
      const Eigen::Vector3f tip = vertices_.position(outliers.furthest.second);
      std::erase_if(outliers.vertices, [&](std::uint32_t vertex) {
        return !is_neutral && (vertices_.position(vertex) - tip).norm() > kLooseClear * facts_.size;
      });
      Eigen::AlignedBox3d box;
      for (const std::uint32_t vertex : outliers.vertices) box.extend(vertices_.position(vertex).cast<double>());
      const bool is_odd_one_out = longest_side(box) < kLargestLoosePart * facts_.size &&
                                  facts_.mesh.survey.territories.at(joint).vertices > 2 * outliers.vertices.size();
      if ((!is_odd_one_out && !is_neutral) || ++searches > kMostHostSearches) continue;
      if (const auto host = host_at(box.center(), joint)) {
        for (const std::uint32_t vertex : outliers.vertices) seeds_.push_back({vertex, *host});
      }
    }
  }

  /// Joins far vertices of one joint that share an edge or a place. Hard edges and UV seams split vertices.
  [[nodiscard]] DisjointSets find_patches() const {
    DisjointSets patches(vertices_.size());
    for_each_edge(false, [&](std::uint32_t vertex, std::uint32_t other) {
      if (far_joint_[vertex] == far_joint_[other]) patches.join(vertex, other);
    });
    std::vector<std::pair<std::array<float, 4>, std::uint32_t>> places;
    for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
      const Eigen::Vector3f at = vertices_.position(vertex);
      if (far_joint_[vertex] != kNone)
        places.push_back({{at.x(), at.y(), at.z(), static_cast<float>(far_joint_[vertex])}, vertex});
    }
    std::ranges::sort(places);
    for (std::size_t i = 1; i < places.size(); ++i) {
      if (places[i].first == places[i - 1].first) patches.join(places[i].second, places[i - 1].second);
    }
    return patches;
  }

  void grow_seeds(std::map<std::uint16_t, Strays>& found) const {
    DisjointSets patches = find_patches();
    std::vector<std::uint16_t> host_of(vertices_.size(), kNone);
    for (const Seed& seed : seeds_) host_of[patches.find(seed.vertex)] = seed.host;
    for_each_edge(true, [&](std::uint32_t vertex, std::uint32_t neighbour) {
      if (!facts_.suspects[far_joint_[vertex]]->is_neutral && shares_weight(vertex, neighbour))
        host_of[patches.find(vertex)] = kNone;
    });
    for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
      const std::uint16_t joint = far_joint_[vertex];
      const std::uint16_t host = joint == kNone ? kNone : host_of[patches.find(vertex)];
      if (host == kNone) continue;
      Strays& strays = found[joint];
      strays.vertices.push_back({surface_, vertex});
      const double metres = distance(vertex, joint) * facts_.mesh.metres_per_unit;
      const float weight = vertices_.weight_on(vertex, joint);
      if (metres * weight < strays.metres * strays.weight) continue;
      std::swap(strays.vertices.front(), strays.vertices.back());
      strays = {
          facts_.joints[joint].node, facts_.suspects[joint]->is_outside_body, facts_.joints[host].node, metres, weight,
          std::move(strays.vertices)};
    }
  }

  const MeshFacts& facts_;
  std::size_t surface_;
  SkinVertices vertices_;
  std::vector<std::uint16_t> far_joint_;  ///< Each vertex has the furthest of its far joints, or kNone.
  std::vector<Triangle> triangles_;
  std::vector<Seed> seeds_;
};

/// In a dense mesh, whatever an even sample of the vertices shows of a joint is too much to be stray. Says whether that
/// has spared any vertex a closer look.
bool widen_homes_by_sample(MeshFacts& facts, const Primitive& primitive) {
  SkinVertices sample(primitive, facts.joints.size());
  bool has_widened = false;
  // An odd step does not fall in with the rows of a grid.
  const std::size_t step = (primitive.positions.count / kSampleSize) | 1U;
  std::vector<Eigen::AlignedBox3f> seen(facts.joints.size());
  for (std::size_t vertex = 0; vertex < primitive.positions.count; vertex += step) {
    sample.read(vertex, 1);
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

class StrayFinder {
 public:
  StrayFinder(const Rig& rig, const Hierarchy& hierarchy, const Characters& characters)
      : rig_(rig), hierarchy_(hierarchy), characters_(characters), is_joint_(rig.nodes.size()) {
    for (const Skin& skin : rig.skins) {
      for (const NodeIndex joint : skin.joints) is_joint_[joint] = true;
    }
  }

  [[nodiscard]] MeshStrays search(const SkinnedMesh& mesh, double character_size) const {
    MeshFacts facts{mesh, characters_.skins[mesh.skin], character_size / mesh.metres_per_unit, {}};
    if (!(facts.size > 0 && facts.size < 1e18)) return {};
    facts.suspects.resize(facts.joints.size());
    for (const auto& [joint, territory] : mesh.survey.territories)
      facts.suspects[joint] = suspect_of(facts, facts.joints[joint], territory);
    const auto has_suspects = [&] {
      return std::ranges::any_of(facts.suspects, [](const auto& suspect) { return suspect.has_value(); });
    };
    MeshStrays result;
    for (const Surface& surface : mesh.surfaces) {
      if (surface.vertices().positions.count > limits::kVerticesWithoutSampling && has_suspects())
        result.is_sampled |= widen_homes_by_sample(facts, surface.vertices());
    }
    if (!has_suspects()) return result;
    std::map<std::uint16_t, Strays> found;
    for (std::size_t surface = 0; surface < mesh.surfaces.size(); ++surface)
      SurfaceSearch(facts, surface).add_strays(found);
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
  [[nodiscard]] std::optional<Suspect> suspect_of(const MeshFacts& facts, const BoundJoint& joint,
                                                  const Territory& territory) const {
    if (!joint.is_measured() || territory.vertices == 0) return std::nullopt;
    const Node& node = rig_.nodes[joint.node];
    const bool is_alone = is_top_joint(joint.node) && hierarchy_.subtree_size(joint.node) == 1;
    if (is_alone && lower_case(node.name).find("neutral_bone") != std::string::npos) return Suspect{{}, true, true};
    if (is_alone && node.rest.translation.isZero(1e-6)) return Suspect{{}, true};
    const Eigen::AlignedBox3f home = widened(joint.bone.cast<float>(), kFar * facts.size);
    return home.contains(territory.box) ? std::nullopt : std::optional(Suspect{home});
  }

  const Rig& rig_;
  const Hierarchy& hierarchy_;
  const Characters& characters_;
  std::vector<bool> is_joint_;
};

}  // namespace

std::vector<MeshStrays> find_strays(const Rig& rig, const Hierarchy& hierarchy, const Characters& characters,
                                    const SkinFits& fits) {
  const StrayFinder finder(rig, hierarchy, characters);
  std::vector<MeshStrays> strays(characters.meshes.size());
  for (std::size_t i = 0; i < strays.size(); ++i) {
    const SkinnedMesh& mesh = characters.meshes[i];
    if (!fits.misfits[i]) strays[i] = finder.search(mesh, fits.sizes[mesh.character]);
  }
  return strays;
}

}  // namespace rigcheck
