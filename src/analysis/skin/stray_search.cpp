// Long hair and a sword are far from their joints too, so distance alone makes no stray. A patch of far vertices strays
// if the surface tears at its edge, where it meets vertices that follow another part of the body, and if no path of its
// own joint's weight leads from it back to that joint. All lengths here are in the mesh's own space.
#include "analysis/skin/stray_search.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "analysis/skin/skin_vertices.hpp"
#include "base/disjoint_sets.hpp"

namespace rigcheck {
namespace {

/// The weight times the distance has to reach this share of the character's size to show.
constexpr double kLeastPull = 0.05;
/// A loose part that is larger than this share is a thing of its own.
constexpr double kLargestLoosePart = 0.05;

/// A loose part lies on a territory if it is within this share of the size.
constexpr double kOnSurface = 0.02;
/// A stray is at least this many times as far from its own bone as from that of its neighbour.
constexpr double kTimesFurther = 2;
/// If it is very far, it need only be about as far from its own.
constexpr double kAboutAsFar = 0.8;
constexpr std::uint16_t kNone = 0xFFFF;

/// A seed is a far vertex that gives cause to suspect its patch.
struct Seed {
  std::uint32_t vertex;
  NodeIndex host;
  float host_distance;  ///< The nearest host says best where on the body the patch is.
};

class SurfaceSearch {
 public:
  SurfaceSearch(const StraySearch& facts, std::size_t surface, const Surface& drawn)
      : facts_(facts),
        surface_(surface),
        drawn_(drawn),
        vertices_(all_vertices(drawn.vertices(), facts.joints.size())),
        furthest_(facts.joints.size()),
        far_joint_(vertices_.size(), kNone) {}

  void add_strays(std::map<std::uint16_t, Strays>& found) {
    if (!mark_far_vertices()) return;
    for (const Primitive* primitive : drawn_.primitives) triangles_.push_back(triangles_of(*primitive));
    for_each_edge(true, [&](std::uint32_t vertex, std::uint32_t neighbour) {
      if (!tears(vertex, neighbour)) return;
      const float length = (vertices_.position(vertex) - vertices_.position(neighbour)).norm();
      seeds_.push_back({vertex, facts_.joints[vertices_.main_joint(neighbour)].node, length});
    });
    seed_loose_parts();
    std::ranges::stable_sort(seeds_, std::greater(), &Seed::host_distance);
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
      });
      if (far_joint_[vertex] == kNone) continue;
      has_any = true;
      furthest_[far_joint_[vertex]] = std::max(furthest_[far_joint_[vertex]], {furthest, vertex});
    }
    return has_any;
  }

  /// Calls `visit(vertex, neighbour)` for each edge from a far vertex, or only for those that leave its patch.
  template <typename Visit>
  void for_each_edge(bool only_leaving, const Visit& visit) const {
    for (const std::vector<Triangle>& of_primitive : triangles_) {
      for (const auto& [a, b, c] : of_primitive) {
        const bool is_one_patch = far_joint_[a] == far_joint_[b] && far_joint_[b] == far_joint_[c];
        if (is_one_patch && (only_leaving || far_joint_[a] == kNone)) continue;
        for (const auto& [vertex, other] : {std::pair{a, b}, {b, a}, {b, c}, {c, b}, {c, a}, {a, c}}) {
          if (far_joint_[vertex] != kNone && (!only_leaving || far_joint_[other] != far_joint_[vertex]))
            visit(vertex, other);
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
    if (facts_.joints[joint].is_neutral) return true;
    const double away = distance(vertex, joint);
    const bool is_very_far = away > kVeryFar * facts_.size;
    const bool is_nearer_host = away > kTimesFurther * distance(vertex, host);
    if (is_very_far && is_nearer_host) return true;
    // The hem of a cape may be very far from its own bone, but it is further still from the others. A soft blend
    // between two distant joints is far from both.
    const bool is_cut_off = is_very_far && away > kAboutAsFar * distance(vertex, host) &&
                            vertices_.weight_on(vertex, host) < kHoldingWeight;
    if (away < kFar * facts_.size || !(is_nearer_host || is_cut_off)) return false;
    bool is_apart = true;
    vertices_.for_each_influence(neighbour, [&](std::size_t other, float weight) {
      if (weight < kHoldingWeight || !facts_.joints[other].is_measured()) return;
      is_apart &= facts_.joints[joint].bone.exteriorDistance(facts_.joints[other].bone) > kFar * facts_.size;
    });
    return is_apart;
  }

  /// Gives another joint whose territory holds the middle of a part and whose bone is near it, if there is one.
  [[nodiscard]] std::optional<NodeIndex> host_of(const Eigen::AlignedBox3d& part, const BoundJoint& guest) const {
    if (facts_.host_tests_left < facts_.hosts().size()) return std::nullopt;
    facts_.host_tests_left -= facts_.hosts().size();
    const Eigen::Vector3d middle = guest.skinning * part.center();
    const double metres = facts_.size * facts_.mesh.metres_per_unit;
    std::optional<NodeIndex> nearest;
    double least = kLooseClear * metres;
    for (const LooseHost& host : facts_.hosts()) {
      const double gap = host.bone.exteriorDistance(middle);
      if (host.joint == guest.node || gap >= least || host.territory.exteriorDistance(middle) > kOnSurface * metres)
        continue;
      least = gap;
      nearest = host.joint;
    }
    return nearest;
  }

  /// Says whether the vertices are whole patches, and not merely the tip of a larger one.
  [[nodiscard]] bool is_loose(std::span<const std::uint32_t> part) {
    if (patch_sizes_.empty()) {
      patch_sizes_.resize(vertices_.size());
      for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) ++patch_sizes_[patch_of(vertex)];
    }
    std::map<std::size_t, std::size_t> counts;
    for (const std::uint32_t vertex : part) ++counts[patch_of(vertex)];
    return std::ranges::all_of(counts, [&](const auto& entry) { return entry.second == patch_sizes_[entry.first]; });
  }

  void seed_if_hosted(std::span<const std::uint32_t> part, bool has_to_be_small) {
    Eigen::AlignedBox3d box;
    for (const std::uint32_t vertex : part) box.extend(vertices_.position(vertex).cast<double>());
    if (has_to_be_small && longest_side(box) > kLargestLoosePart * facts_.size) return;
    const auto host = host_of(box, facts_.joints[far_joint_[part.front()]]);
    if (!host || !is_loose(part)) return;
    for (const std::uint32_t vertex : part) seeds_.push_back({vertex, *host, std::numeric_limits<float>::max()});
  }

  /// A button or an eye shares no edge with the body, so it is judged by where it lies.
  void seed_loose_parts() {
    std::map<std::uint16_t, std::vector<std::uint32_t>> outliers;
    std::map<std::size_t, std::vector<std::uint32_t>> unweighted_parts;
    for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
      const std::uint16_t joint = far_joint_[vertex];
      if (joint == kNone) continue;
      if (facts_.joints[joint].is_neutral) {
        unweighted_parts[patch_of(vertex)].push_back(vertex);
      } else if (const auto [away, tip] = furthest_[joint];
                 away > kVeryFar * facts_.size &&
                 (vertices_.position(vertex) - vertices_.position(tip)).norm() < kLooseClear * facts_.size) {
        outliers[joint].push_back(vertex);
      }
    }
    for (const auto& entry : unweighted_parts) seed_if_hosted(entry.second, false);
    for (const auto& [joint, part] : outliers) {
      if (facts_.mesh.survey.territories.at(joint).vertices > 2 * part.size()) seed_if_hosted(part, true);
    }
  }

  [[nodiscard]] std::size_t patch_of(std::uint32_t vertex) {
    if (!patches_) patches_ = find_patches();
    return patches_->find(vertex);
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

  void grow_seeds(std::map<std::uint16_t, Strays>& found) {
    std::vector<std::optional<NodeIndex>> hosts(vertices_.size());
    for (const Seed& seed : seeds_) hosts[patch_of(seed.vertex)] = seed.host;
    for_each_edge(true, [&](std::uint32_t vertex, std::uint32_t neighbour) {
      if (!facts_.joints[far_joint_[vertex]].is_neutral && shares_weight(vertex, neighbour))
        hosts[patch_of(vertex)].reset();
    });
    for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
      const std::uint16_t joint = far_joint_[vertex];
      const std::optional<NodeIndex> host = joint == kNone ? std::nullopt : hosts[patch_of(vertex)];
      if (!host) continue;
      Strays& strays = found[joint];
      strays.vertices.push_back({surface_, vertex});
      const double metres = distance(vertex, joint) * facts_.mesh.metres_per_unit;
      const float weight = vertices_.weight_on(vertex, joint);
      if (metres * weight < strays.metres * strays.weight) continue;
      std::swap(strays.vertices.front(), strays.vertices.back());
      strays = {facts_.joints[joint].node, facts_.suspects[joint]->is_outside_body, *host, metres, weight,
                std::move(strays.vertices)};
    }
  }

  const StraySearch& facts_;
  std::size_t surface_;
  const Surface& drawn_;
  SkinVertices vertices_;
  std::vector<std::pair<double, std::uint32_t>> furthest_;  ///< Each joint has its furthest vertex, after the distance.
  std::vector<std::uint16_t> far_joint_;  ///< Each vertex has the furthest of its far joints, or kNone.
  std::vector<std::vector<Triangle>> triangles_;
  std::vector<Seed> seeds_;
  std::optional<DisjointSets> patches_;
  std::vector<std::uint32_t> patch_sizes_;
};

}  // namespace

void search_surface(const StraySearch& facts, std::size_t surface, const Surface& drawn,
                    std::map<std::uint16_t, Strays>& found) {
  SurfaceSearch(facts, surface, drawn).add_strays(found);
}

Eigen::AlignedBox3f widened(const Eigen::AlignedBox3f& box, double margin) {
  const Eigen::Vector3f step = Eigen::Vector3f::Constant(static_cast<float>(margin));
  return {box.min() - step, box.max() + step};
}

}  // namespace rigcheck
