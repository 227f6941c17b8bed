#include "ops/repairs/skin/neighbours.hpp"

#include <bit>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "analysis/skin/strays.hpp"
#include "ops/repairs/primitives.hpp"
#include "solve/geometry.hpp"
#include "solve/point_tree.hpp"

namespace rigcheck {
namespace {

/// A vertex that borrows gets no more influences than every engine reads.
constexpr std::size_t kMostBorrowed = 4;

using Weights = std::vector<Influence>;

Eigen::Vector3f point_at(std::span<const float> points, std::size_t vertex) {
  return Eigen::Vector3f(&points[3 * vertex]);
}

/// Says for each vertex whether its weights can be lent.
std::vector<bool> sound_vertices(RepairInput& input, const WeightSite& site, const WeightTable& table) {
  std::vector<bool> is_sound(table.vertices());
  for (std::size_t vertex = 0; vertex < is_sound.size(); ++vertex) is_sound[vertex] = !table.is_in_doubt(vertex);
  for (const auto& stray : strays_of(input, site, std::nullopt)) is_sound.at(stray.first) = false;
  return is_sound;
}

/// Donors are the sound vertices of all the meshes of one skin, which share one space.
class Donors {
 public:
  Donors(RepairInput& input, std::size_t skin) : input_(input) {
    input.spend(weight_sites(input).all.size());
    for (const WeightSite& site : weight_sites(input).all) {
      const Primitive* primitive = site.skin == skin ? primitive_at(input, site.primitives.front()) : nullptr;
      if (primitive == nullptr || primitive->influence_sets.empty()) continue;
      const std::vector<bool> is_sound = sound_vertices(input, site, tables_.emplace_back(input, site));
      const std::vector<float> points = input.floats(primitive->positions);
      for (std::size_t vertex = 0; vertex < is_sound.size(); ++vertex) {
        if (!is_sound[vertex]) continue;
        places_.emplace_back(point_at(points, vertex).cast<double>());
        vertices_.emplace_back(tables_.size() - 1, vertex);
      }
    }
    std::vector<std::uint32_t> all(places_.size());
    std::iota(all.begin(), all.end(), 0U);
    tree_.emplace(places_, std::move(all));
  }
  Donors(const Donors&) = delete;
  Donors& operator=(const Donors&) = delete;

  /// Gives the weights of the nearest donor within `radius`, or none.
  [[nodiscard]] std::span<const Influence> nearest(const Eigen::Vector3f& place, double radius) const {
    std::span<const Influence> weights;
    if (!place.allFinite()) return weights;
    input_.spend(tree_->search(place.cast<double>(), radius, [&](std::uint32_t donor, double distance) {
      weights = tables_[vertices_[donor].first].of(vertices_[donor].second);
      // Only a donor that is nearer still is of any more use.
      return std::nextafter(distance, -1.0);
    }));
    return weights;
  }

 private:
  RepairInput& input_;
  std::vector<WeightTable> tables_;
  std::vector<std::pair<std::size_t, std::size_t>> vertices_;  ///< Each donor has its table and its vertex here.
  std::vector<Eigen::Vector3d> places_;
  std::optional<PointTree> tree_;
};

/// Adds up several vertices' weights, each by its share.
class Blend {
 public:
  void add(std::span<const Influence> influences, double share) {
    double sum = 0;
    for (const Influence& influence : influences) sum += std::max(influence.weight, 0.0F);
    for (const auto& [joint, weight] : influences) {
      if (weight > 0) weights_[joint] += share * weight / sum;
    }
    total_ += share;
  }

  [[nodiscard]] Weights strongest() const {
    Weights result;
    for (const auto& [joint, weight] : weights_) result.push_back({joint, static_cast<float>(weight / total_)});
    std::ranges::stable_sort(result, std::greater(), &Influence::weight);
    result.resize(std::min(result.size(), kMostBorrowed));
    return result;
  }

 private:
  std::map<std::uint32_t, double> weights_;
  double total_ = 0;
};

Weights copy_of(std::span<const Influence> influences) {
  Blend blend;
  blend.add(influences, 1);
  return blend.strongest();
}

/// A limb is a line in the mesh's own space, from where a joint was bound to itself or to one of its children.
struct Limb {
  std::uint32_t joint;
  Eigen::Vector3d start;
  Eigen::Vector3d end;
};

/// The joints by themselves come first, so that one wins over the line that leads to it.
std::vector<Limb> limbs_of(const Rig& rig, const Skin& skin) {
  const std::vector<Affine> binds = inverse_bind_matrices(skin);
  std::vector<Limb> limbs;
  std::map<std::optional<NodeIndex>, std::uint32_t> joint_of;
  for (std::uint32_t joint = 0; joint < std::min(binds.size(), kSurveyedJoints); ++joint) {
    const Eigen::Vector3d place = binds[joint].inverse().translation();
    limbs.push_back({joint, place, place});
    joint_of.emplace(skin.joints[joint], joint);
  }
  for (const auto& [node, child] : joint_of) {
    if (const auto parent = joint_of.find(rig.nodes[*node].parent); parent != joint_of.end())
      limbs.push_back({parent->second, limbs[parent->second].start, limbs[child].start});
  }
  return limbs;
}

Weights nearest_bone(RepairInput& input, std::size_t skin, const Eigen::Vector3d& place) {
  const Rig& rig = input.analysis.rig();
  const auto& limbs =
      input.remember(fmt::format("limbs of skin {}", skin), [&] { return limbs_of(rig, rig.skins[skin]); });
  input.spend(limbs.size());
  Influence nearest{0, 1};
  double least = std::numeric_limits<double>::infinity();
  for (const auto& [joint, start, end] : limbs) {
    const double distance = (start + nearest_fraction(end - start, place - start) * (end - start) - place).norm();
    if (distance < least) std::tie(least, nearest.joint) = std::pair(distance, joint);
  }
  return {nearest};
}

/// A gap is a place where one or more needy vertices lie. Exporters split a vertex along seams, and the copies have to
/// go on moving as one.
struct Gap {
  Eigen::Vector3f place;
  std::vector<std::size_t> vertices = {};
  std::set<std::size_t> neighbours = {};  ///< An edge leads from the gap to each of these vertices.
  Weights weights = {};                   ///< The list is empty until the gap is filled.
};

class GapFiller {
 public:
  GapFiller(RepairInput& input, const WeightSite& site, std::span<const std::size_t> needy, const WeightTable& table)
      : input_(input),
        site_(site),
        table_(table),
        points_(input.floats(primitive_at(input, site.primitives.front())->positions)),
        is_sound_(sound_vertices(input, site, table)),
        gap_of_(table.vertices()) {
    std::map<std::array<std::uint32_t, 3>, std::size_t> by_place;
    for (const std::size_t vertex : needy) {
      // Adding zero makes the bits of -0 those of 0.
      const Eigen::Vector3f place = point_at(points_, vertex).array() + 0.0F;
      const auto [entry, is_new] = by_place.try_emplace(
          std::bit_cast<std::array<std::uint32_t, 3>>(std::array{place.x(), place.y(), place.z()}), gaps_.size());
      if (is_new) gaps_.push_back({place});
      gaps_[entry->second].vertices.push_back(vertex);
      gap_of_[vertex] = entry->second;
    }
    for (const std::string& pointer : site.primitives) {
      if (const Primitive* primitive = primitive_at(input, pointer)) add_edges(*primitive);
    }
  }

  Borrowed fill(WeightTable& table) {
    const Donors& donors = *input_.remember(fmt::format("donors of skin {}", site_.skin),
                                            [&] { return std::make_shared<const Donors>(input_, site_.skin); });
    for (Gap& gap : gaps_) gap.weights = copy_of(donors.nearest(gap.place, 0));
    spread();
    Borrowed counts;
    for (Gap& gap : gaps_) {
      std::size_t* count = &counts.from_neighbours;
      if (gap.weights.empty()) {
        gap.weights = copy_of(donors.nearest(gap.place, std::numeric_limits<double>::infinity()));
        count = gap.weights.empty() ? &counts.from_nearest_bone : &counts.from_nearest_vertex;
      }
      if (gap.weights.empty()) gap.weights = nearest_bone(input_, site_.skin, gap.place.cast<double>());
      *count += gap.vertices.size();
      for (const std::size_t vertex : gap.vertices) table.assign(vertex, gap.weights, kMostBorrowed);
    }
    return counts;
  }

 private:
  void add_edges(const Primitive& primitive) {
    for (const Triangle& triangle : triangles_within_budget(input_, primitive)) {
      for (const std::uint32_t vertex : triangle) {
        if (gap_of_[vertex]) gaps_[*gap_of_[vertex]].neighbours.insert(triangle.begin(), triangle.end());
      }
    }
  }

  [[nodiscard]] std::span<const Influence> known_weights(std::size_t vertex) const {
    if (gap_of_[vertex]) return gaps_[*gap_of_[vertex]].weights;
    return is_sound_[vertex] ? table_.of(vertex) : std::span<const Influence>();
  }

  /// Nearer neighbours count for more. The result is empty if no neighbour has weights yet.
  [[nodiscard]] Weights blend_around(const Gap& gap) const {
    Blend blend;
    for (const std::size_t vertex : gap.neighbours) {
      const double distance = (point_at(points_, vertex).cast<double>() - gap.place.cast<double>()).norm();
      if (!known_weights(vertex).empty()) blend.add(known_weights(vertex), std::isnormal(distance) ? 1 / distance : 1);
    }
    return blend.strongest();
  }

  /// Each ring is worked out from those before it alone, so the order of the vertices does not matter.
  void spread() {
    std::set<std::size_t> ring;
    for (std::size_t gap = 0; gap < gaps_.size(); ++gap) ring.insert(ring.end(), gap);
    while (!ring.empty()) {
      std::vector<std::pair<std::size_t, Weights>> filled;
      for (const std::size_t gap : std::exchange(ring, {})) {
        if (Weights weights = gaps_[gap].weights.empty() ? blend_around(gaps_[gap]) : Weights(); !weights.empty())
          filled.emplace_back(gap, std::move(weights));
      }
      for (auto& [gap, weights] : filled) {
        gaps_[gap].weights = std::move(weights);
        for (const std::size_t vertex : gaps_[gap].neighbours) {
          if (gap_of_[vertex]) ring.insert(*gap_of_[vertex]);
        }
      }
    }
  }

  RepairInput& input_;
  const WeightSite& site_;
  const WeightTable& table_;
  std::vector<float> points_;
  std::vector<bool> is_sound_;
  std::vector<std::optional<std::size_t>> gap_of_;
  std::vector<Gap> gaps_;
};

}  // namespace

Borrowed borrow_weights(RepairInput& input, const WeightSite& site, std::span<const std::size_t> needy,
                        WeightTable& table) {
  return needy.empty() ? Borrowed() : GapFiller(input, site, needy, table).fill(table);
}

std::multimap<std::size_t, NodeIndex> strays_of(RepairInput& input, const WeightSite& site,
                                                std::optional<bool> outside_body) {
  struct Stray {
    std::size_t vertex;
    const Strays* among;
  };
  const auto& by_site = input.remember("strays by site", [&] {
    std::multimap<const WeightSite*, Stray> found;
    const std::vector<SkinnedMesh>& meshes = input.analysis.characters().meshes;
    for (std::size_t i = 0; i < meshes.size(); ++i) {
      for (const Strays& strays : input.analysis.strays()[i].by_joint) {
        for (const auto& [surface, vertex] : strays.vertices) {
          const WeightSite* home = weight_sites(input).at(
              fmt::format("/meshes/{}/primitives/{}", meshes[i].mesh, meshes[i].surfaces[surface].vertices().index));
          if (home != nullptr && home->skin == meshes[i].skin) found.emplace(home, Stray{vertex, &strays});
        }
      }
    }
    return found;
  });
  std::multimap<std::size_t, NodeIndex> strays;
  for (auto [entry, end] = by_site.equal_range(&site); entry != end; ++entry) {
    const auto& [vertex, among] = entry->second;
    if (among->is_outside_body == outside_body.value_or(among->is_outside_body)) strays.emplace(vertex, among->joint);
  }
  return strays;
}

}  // namespace rigcheck
