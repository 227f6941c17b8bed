// Exporters split vertices at every hard edge and UV seam, but the copies keep the same weights. So the search first
// looks only for places whose copies differ, which most characters do not have. At such a place, an edge is a seam if
// just two triangles meet at it. Closed parts that touch bring two triangles each.
#include "rules/skin/seam_search.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "analysis/skin/skin_vertices.hpp"
#include "base/disjoint_sets.hpp"
#include "base/limits.hpp"
#include "rules/skin/shared_places.hpp"
#include "rules/skin/vertex_places.hpp"

namespace rigcheck {
namespace {

/// Triangles that fold back by more than this cosine are the edges of two parts, such as lips.
constexpr float kFoldedBack = -0.2F;
/// Of the stitches of a seam that have the same joints, so many are watched.
constexpr std::size_t kWatchedOfAKind = 4;
/// A sample has up to about this many places.
constexpr std::size_t kSampledPlaces = 32'000;
/// A character with more seams than this is a jointed doll, if most of them are not shaded as one smooth surface.
constexpr std::size_t kSeamsOfADoll = 8;
/// The normals of a smooth surface agree to this cosine, even if they are stored in bytes.
constexpr float kSameNormal = 0.999F;
std::set<NodeIndex> joints_of(const Stitch& stitch) {
  std::set<NodeIndex> joints;
  for (const VertexCopy& copy : stitch) {
    for (const VertexCopy::Anchor& anchor : copy.anchors) joints.insert(anchor.joint);
  }
  return joints;
}

class SeamTracer {
 public:
  SeamTracer(const Analysis& analysis, const std::vector<SkinPart>& parts, const std::vector<VertexMark>& marks,
             const SharedPlaces& places)
      : analysis_(analysis),
        parts_(parts),
        marks_(marks),
        places_(places),
        pieces_(marks.size()),
        bends_(marks.size()) {}

  std::vector<Seam> trace() {
    for (const SkinPart& part : parts_) vertices_.push_back(all_vertices(part.drawn->vertices(), part.joints->size()));
    collect_edges();
    DisjointSets runs(places_.is_split.size());
    std::set<std::pair<std::size_t, std::size_t>> stitches;
    for (auto edge = edges_.begin(); edge != edges_.end();) {
      const auto end =
          std::find_if(edge, edges_.end(), [&](const Edge& other) { return other.places != edge->places; });
      if (end - edge == 2 && is_seam(edge[0], edge[1])) {
        for (const auto& [one, other] : {std::pair{edge[0].from, edge[1].to}, {edge[0].to, edge[1].from}}) {
          if (marks_[one].weights == marks_[other].weights) continue;
          stitches.insert(std::minmax(one, other));
          runs.join(edge->places.first, edge->places.second);
        }
      }
      edge = end;
    }
    std::map<std::size_t, std::vector<std::pair<double, Stitch>>> by_run;
    for (const auto& [one, other] : stitches) {
      std::array copies{copy_of(one), copy_of(other)};
      if (copies[0] && copies[1]) {
        by_run[runs.find(places_.of_mark[one])].push_back(
            {difference(*copies[0], *copies[1]), {std::move(*copies[0]), std::move(*copies[1])}});
      }
    }
    const auto smooth = std::ranges::count_if(
        stitches, [&](const auto& ends) { return normal_of(ends.first).dot(normal_of(ends.second)) > kSameNormal; });
    if (by_run.size() > kSeamsOfADoll && 2 * static_cast<std::size_t>(smooth) < stitches.size()) return {};
    std::vector<Seam> seams;
    for (auto& [run, found] : by_run) {
      std::ranges::stable_sort(found, std::greater(), [](const auto& stitch) { return stitch.first; });
      Seam& seam = seams.emplace_back();
      std::map<std::set<NodeIndex>, std::size_t> seen;
      for (auto& [unlike, stitch] : found) {
        if (++seen[joints_of(stitch)] <= kWatchedOfAKind) seam.watched.push_back(seam.stitches.size());
        seam.stitches.push_back(std::move(stitch));
      }
    }
    return seams;
  }

 private:
  /// An edge is one side of one triangle. Its ends are marks.
  struct Edge {
    std::pair<std::uint32_t, std::uint32_t> places;  ///< The lower number is the first.
    std::size_t from;
    std::size_t to;
    Eigen::Vector3f normal;
  };

  /// Lists the edges that touch a split place, and sorts the vertices into the pieces that hang together.
  void collect_edges() {
    std::vector<std::optional<std::uint32_t>> mark_of(parts_.back().first + parts_.back().size());
    Numbering number_of(marks_.size());
    std::vector<std::size_t> first_alike;
    for (std::uint32_t i = 0; i < marks_.size(); ++i) {
      mark_of[marks_[i].vertex] = i;
      const std::uint32_t number = number_of(mixed_bits(marks_[i].place + marks_[i].weights));
      if (number == first_alike.size()) first_alike.push_back(i);
      pieces_.join(first_alike[number], i);
    }
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      for (const Primitive* primitive : parts_[i].drawn->primitives) {
        for (const Triangle& corners : triangles_of(*primitive)) {
          const auto mark = [&](std::size_t corner) { return mark_of[parts_[i].first + corners[corner]]; };
          if (mark(0) && mark(1) && mark(2)) add_triangle(i, corners, {*mark(0), *mark(1), *mark(2)});
        }
      }
    }
    for (std::size_t i = 0; i < marks_.size(); ++i) {
      if (marks_[i].weights != marks_[pieces_.find(i)].weights) bends_[pieces_.find(i)] = true;
    }
    std::ranges::stable_sort(edges_, {}, &Edge::places);
  }

  void add_triangle(std::size_t part, const Triangle& corners, const Triangle& marks) {
    const auto place = [&](std::size_t corner) { return places_.of_mark[marks[corner % 3]]; };
    if (place(0) == place(1) || place(1) == place(2) || place(2) == place(0)) return;
    for (std::size_t corner = 0; corner < 3; ++corner) {
      pieces_.join(marks[0], marks[corner]);
      if (!places_.is_split[place(corner)] && !places_.is_split[place(corner + 1)]) continue;
      const auto at = [&](std::size_t which) {
        return parts_[part].to_grid * vertices_[part].position(corners[which]);
      };
      edges_.push_back({std::minmax({place(corner), place(corner + 1)}), marks[corner], marks[(corner + 1) % 3],
                        (at(1) - at(0)).cross(at(2) - at(0)).normalized()});
    }
  }

  /// Two rigid pieces, such as a box and its lid, are meant to part even if their open rims meet.
  [[nodiscard]] bool is_seam(const Edge& one, const Edge& other) {
    return places_.of_mark[one.from] == places_.of_mark[other.to] && one.normal.dot(other.normal) > kFoldedBack &&
           (bends_[pieces_.find(one.from)] || bends_[pieces_.find(other.from)]);
  }

  [[nodiscard]] const SkinPart& part_of(std::size_t mark) const {
    return *(std::ranges::upper_bound(parts_, marks_[mark].vertex, {}, &SkinPart::first) - 1);
  }

  /// Gives zero if the part has no normals, since engines then shade it flat.
  [[nodiscard]] Eigen::Vector3f normal_of(std::size_t mark) const {
    const SkinPart& part = part_of(mark);
    const JsonRef mesh = analysis_.document.root()["meshes"][analysis_.characters().meshes[part.mesh].mesh];
    const auto& normals =
        analysis_.document.accessor(mesh["primitives"][part.drawn->vertices().index]["attributes"]["NORMAL"]).data;
    if (!normals || normals->count != part.size() || normals->format.components() != 3) return Eigen::Vector3f::Zero();
    const Eigen::Vector3f normal(ConvertingReader<float>(*normals).read(marks_[mark].vertex - part.first, 1).data());
    return (part.to_grid.linear() * normal).normalized();
  }

  /// Gives nothing for a vertex that another rule reports, or that follows a joint which cannot be measured.
  [[nodiscard]] std::optional<VertexCopy> copy_of(std::size_t mark) {
    const SkinPart* part = &part_of(mark);
    const SkinVertices& vertices = vertices_[static_cast<std::size_t>(part - parts_.data())];
    const auto vertex = static_cast<std::uint32_t>(marks_[mark].vertex - part->first);
    VertexCopy copy{part->mesh, {part->surface, vertex}, {}};
    const auto [strays, is_new] = strays_.try_emplace(part->mesh);
    if (is_new) strays->second = stray_vertices(analysis_, part->mesh);
    bool counts = !std::ranges::binary_search(strays->second, copy.vertex);
    double total = 0;
    vertices.for_each_influence(vertex, [&](std::size_t index, float weight) {
      const BoundJoint& joint = (*part->joints)[index];
      counts &= joint.is_measured();
      total += weight;
      copy.anchors.push_back({joint.node, weight, joint.inverse_bind * vertices.position(vertex).cast<double>()});
    });
    for (VertexCopy::Anchor& anchor : copy.anchors) anchor.weight /= total;
    std::ranges::stable_sort(copy.anchors, std::greater(), &VertexCopy::Anchor::weight);
    return counts ? std::optional(std::move(copy)) : std::nullopt;
  }

  [[nodiscard]] static double difference(const VertexCopy& one, const VertexCopy& other) {
    std::map<NodeIndex, double> by_joint;
    for (const VertexCopy::Anchor& anchor : one.anchors) by_joint[anchor.joint] += anchor.weight;
    for (const VertexCopy::Anchor& anchor : other.anchors) by_joint[anchor.joint] -= anchor.weight;
    double sum = 0;
    for (const auto& entry : by_joint) sum += std::abs(entry.second);
    return sum;
  }

  const Analysis& analysis_;
  const std::vector<SkinPart>& parts_;
  const std::vector<VertexMark>& marks_;
  const SharedPlaces& places_;
  std::vector<SkinVertices> vertices_;  ///< The entries match the parts.
  std::vector<Edge> edges_;
  DisjointSets pieces_;
  std::vector<bool> bends_;  ///< Says for each piece whether its vertices have more than one set of weights.
  std::map<std::size_t, std::vector<SurfaceVertex>> strays_;
};

}  // namespace

Eigen::Vector3d VertexCopy::position(const Pose& pose) const {
  Eigen::Vector3d sum = Eigen::Vector3d::Zero();
  for (const Anchor& anchor : anchors) sum += anchor.weight * (pose.world[anchor.joint] * anchor.offset);
  return sum;
}

SeamSearch find_seams(const Analysis& analysis, std::size_t character) {
  const std::vector<SkinPart> parts = find_parts(analysis, character);
  if (parts.empty()) return {};
  const std::size_t count = parts.back().first + parts.back().size();
  if (count > limits::kVerticesWithoutSampling) {
    const std::size_t one_in = std::bit_ceil(count / kSampledPlaces);
    if (!SharedPlaces(mark_vertices(parts, one_in, analysis.threads)).has_split) return {{}, true};
  }
  const std::vector<VertexMark> marks = mark_vertices(parts, 1, analysis.threads);
  const SharedPlaces places(marks);
  if (!places.has_split) return {};
  return {SeamTracer(analysis, parts, marks, places).trace()};
}

}  // namespace rigcheck
