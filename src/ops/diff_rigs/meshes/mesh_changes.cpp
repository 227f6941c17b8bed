#include "ops/diff_rigs/meshes/mesh_changes.hpp"

#include <map>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/pointer.hpp"
#include "ops/diff_rigs/meshes/faces.hpp"
#include "ops/diff_rigs/meshes/morph_changes.hpp"
#include "ops/diff_rigs/meshes/skin_changes.hpp"

namespace rigcheck::diffing {
namespace {

using Names = std::vector<std::string>;

/// Says whether one surface lies on a clearly coarser grid than the other, for its size.
bool is_coarser(const Surface& one, const Surface& other) {
  return one.rounding * longest_side(other.box) > 1.5 * other.rounding * longest_side(one.box);
}

class MeshComparer {
 public:
  MeshComparer(const Comparison& both, Changes& changes)
      : twins_(both),
        changes_(changes),
        skins_(twins_),
        morphs_(twins_, changes),
        is_twin_(twins_.after.positions.size()),
        heirs_(twins_.before.all.size()),
        origins_(twins_.after.all.size()),
        strays_(twins_.before.all.size()) {}

  MeshLinks run() {
    const Surfaces& before = twins_.before;
    for (std::size_t surface = 0; surface < before.all.size(); ++surface) find_heirs(surface);
    for (std::size_t surface = 0; surface < twins_.after.all.size(); ++surface) look_back(surface);
    MeshLinks links(before.of_node.size());
    for (std::size_t surface = 0; surface < before.all.size(); ++surface) {
      if (judge(surface)) skins_.compare(surface);
      for (const auto& [heir, parts] : heirs_[surface])
        links[before.all[surface].instance->node].push_back(morphs_.compare(surface, heir, parts));
    }
    skins_.report(changes_);
    using enum ChangeKind;
    add_counted(changes_, lost, Topic::mesh, lost_, "mesh is gone", "meshes are gone");
    add_counted(changes_, lost, Topic::mesh, lost_parts_, "part of a mesh is gone", "parts of meshes are gone");
    add_counted(changes_, lost, Topic::mesh, broken_, "mesh can no longer be read in full",
                "meshes can no longer be read in full");
    add_counted(changes_, changed, Topic::mesh, rejoined_,
                "mesh has the same vertices, but other triangles between them",
                "meshes have the same vertices, but other triangles between them");
    add_counted(changes_, note, Topic::mesh, coarse_, "mesh is now quantized more coarsely than the tolerance",
                "meshes are now quantized more coarsely than the tolerance");
    add_counted(changes_, unchecked, Topic::mesh, unread_, "mesh, in whole or in part", "meshes, in whole or in part");
    add_counted(changes_, added, Topic::mesh, added_, "mesh", "meshes");
    add_counted(changes_, note, Topic::mesh, thinned_, "mesh has fewer vertices; those that are left were compared",
                "meshes have fewer vertices; those that are left were compared");
    return links;
  }

 private:
  /// Counts the vertices of the later version that lie where none did, and gives the farthest in metres.
  struct Strays {
    std::size_t count = 0;
    double farthest = 0;
  };

  /// A part that is gone still finds twins along its border, in the parts that it touched.
  [[nodiscard]] bool has_own_twin(const Part& part) const {
    const Trail& trail = twins_.trail_of(part.surface);
    const Cloud& cloud = twins_.earlier(trail.layout);
    for (Vertex vertex = part.first; vertex < part.end; ++vertex) {
      if (twins_.twin_of(vertex) == kNoTwin) continue;
      const auto in_other_part = [&](Vertex other, double /*distance*/) {
        return other >= part.first && other < part.end ? 1.0 : 0.0;
      };
      if (cloud.best_near(cloud.placed.points[vertex], 2 * trail.radius, 0, in_other_part).cost > 0) return true;
    }
    return false;
  }

  /// The heir of a part is the surface that has most of its twins.
  void find_heirs(std::size_t surface) {
    const Surface& own = twins_.before.all[surface];
    for (std::size_t index = own.first_part; index < own.end_part; ++index) {
      const Part& part = twins_.before.parts[index];
      std::map<std::size_t, std::size_t> votes;
      std::size_t found = 0;
      for (Vertex vertex = part.first; vertex < part.end; ++vertex) {
        const Vertex twin = twins_.twin_of(vertex);
        if (twin == kNoTwin) continue;
        is_twin_[twin] = true;
        ++found;
        ++votes[twins_.after.part_of(twin).surface];
      }
      if (found == 0 || (4 * found < 3 * std::size_t{part.end - part.first} && !has_own_twin(part))) continue;
      const auto heir = std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
      heirs_[surface][heir].push_back(index);
      for (const auto& vote : votes) origins_[vote.first].insert(surface);
    }
    // Morph targets and references can still be followed by name into a mesh that was remodelled or cannot be read.
    const auto partner = twins_.partners.after_of(surface);
    if (partner && heirs_[surface].empty()) heirs_[surface][*partner];
  }

  /// Looks at the vertices of a later surface that are nobody's twin. They are copies along a seam, or are new.
  void look_back(std::size_t surface) {
    const Surface& own = twins_.after.all[surface];
    auto origin = twins_.partners.before_of(surface);
    std::set<std::size_t>& origins = origins_[surface];
    if (!origins.empty() && (!origin || !heirs_[*origin].contains(surface))) origin = *origins.begin();
    if (!origin) {
      if (!own.is_over_limit) added_.push_back(twins_.after.label_of(surface));
      return;
    }
    origins.insert(*origin);
    const Trail& trail = twins_.trail_of(*origin);
    if (!trail.cloud || trail.crowded > 0) return;

    for (Vertex vertex = own.first; vertex < own.end; ++vertex) {
      if (is_twin_[vertex] || skins_.compare_copy(vertex, trail, origins) || !trail.has_gaps()) continue;
      const double distance = twins_.earlier(trail.layout).distance_to(trail.cloud->placed.points[vertex]);
      if (distance <= twins_.both.tolerance.metres + trail.rounding || !std::isfinite(distance)) continue;
      ++strays_[*origin].count;
      strays_[*origin].farthest = std::max(strays_[*origin].farthest, distance);
    }
    is_near_[*origin] = strays_[*origin].count == 0 && own.corners >= twins_.before.all[*origin].corners;
  }

  /// Reports what became of a surface as a whole, and says whether there is anything left to compare.
  bool judge(std::size_t surface) {
    const Surface& own = twins_.before.all[surface];
    const Trail& trail = twins_.trail_of(surface);
    const std::string label = twins_.before.label_of(surface);
    const auto partner = twins_.partners.after_of(surface);
    const bool is_whole = !trail.has_gaps();
    const bool is_past_limit = !twins_.after.all.empty() && twins_.after.all.back().is_over_limit;
    if (own.is_over_limit || (!is_whole && is_past_limit)) {
      unread_.push_back(label + " is past the limit on vertices");
      return false;
    }
    if (own.is_faulty) unread_.push_back(label + " has vertices that cannot be read in the first file");
    if (own.has_faulty_skin) unread_.push_back(label + " has a faulty skin or weights in the first file");
    if (partner && twins_.after.all[*partner].is_faulty && (!own.is_faulty || !is_whole)) {
      broken_.push_back(label);
      return true;
    }
    if (trail.found > 0 && trail.rounding > twins_.both.tolerance.metres &&
        (!partner || is_coarser(twins_.after.all[*partner], own)))
      coarse_.push_back(fmt::format("{} may be off by {}", label, length_text(trail.rounding)));
    if (is_whole && heirs_[surface].size() == 1 && has_other_faces(twins_, surface, heirs_[surface].begin()->first))
      rejoined_.push_back(label);
    if (is_whole || !twins_.both.before.roles[own.instance->node].is_in_scene) return true;
    if (!own.instance->skin && twins_.both.after.analysis.document.uses_extension("EXT_mesh_gpu_instancing")) {
      unread_.push_back(label + " may now be drawn by GPU instancing");
    } else if (const Strays& strays = strays_[surface]; strays.count > 0) {
      changes_.push_back(
          {ChangeKind::changed,
           Topic::mesh,
           fmt::format("{} has another shape: {} up to {} from any earlier one", label,
                       counted(strays.count, "vertex lies", "vertices lie"), length_text(strays.farthest)),
           {},
           child_pointer("/meshes", own.mesh),
           {.metres = strays.farthest}});
    } else if (is_near_[surface] || trail.crowded > 0) {
      unread_.push_back(fmt::format("{} has {} that could not be told from their neighbours", label,
                                    counted(trail.twins.size() - trail.found, "vertex", "vertices")));
    } else {
      return judge_parts(surface, label);
    }
    return true;
  }

  /// Lists the bones that were the main hold of a vertex, and hold none of those that are left. Simplifying a mesh
  /// spares some vertices everywhere, and cutting a piece off does not.
  [[nodiscard]] Names bare_bones(const Surface& surface) const {
    std::map<std::uint32_t, bool> is_bare;
    for (Vertex vertex = surface.first; vertex < surface.end; ++vertex) {
      for (const Hold& hold : twins_.before.holds_of(vertex)) {
        if (twins_.twin_of(vertex) != kNoTwin) {
          is_bare[hold.node] = false;
        } else if (hold.weight > 0.5 && hold.node != Hold::kNothing) {
          is_bare.try_emplace(hold.node, true);
        }
      }
    }
    Names bones;
    for (const auto& [node, flag] : is_bare) {
      if (flag) bones.push_back(twins_.both.before.label_of(node));
    }
    return bones;
  }

  bool judge_parts(std::size_t surface, const std::string& label) {
    const Surface& own = twins_.before.all[surface];
    std::vector<bool> is_kept(own.end_part - own.first_part);
    for (const auto& heir : heirs_[surface]) {
      for (const std::size_t part : heir.second) is_kept[part - own.first_part] = true;
    }
    if (std::ranges::count(is_kept, true) == 0) {
      // A mesh that is all in one point draws nothing.
      if (longest_side(own.box) > 0) lost_.push_back(label);
      heirs_[surface].clear();
      return false;
    }
    const std::size_t known = lost_parts_.size();
    for (std::size_t i = 0; i < is_kept.size(); ++i) {
      const Part& part = twins_.before.parts[own.first_part + i];
      if (!is_kept[i] && part.end > part.first)
        lost_parts_.push_back(fmt::format("primitive {} of {}", part.primitive->index, label));
    }
    if (lost_parts_.size() > known) return true;
    const std::vector<std::string> bare = bare_bones(own);
    if (!bare.empty()) lost_parts_.push_back(fmt::format("what {} held of {}", listed(bare, "and", 3), label));
    const Trail& trail = twins_.trail_of(surface);
    if (bare.empty()) thinned_.push_back(fmt::format("{} keeps {} of {}", label, trail.found, trail.twins.size()));
    return true;
  }

  const Twins twins_;
  Changes& changes_;
  SkinComparer skins_;
  MorphComparer morphs_;
  std::vector<bool> is_twin_;  ///< The flags are for the vertices of the later version.
  /// Each earlier surface maps its heirs to the parts that went to them.
  std::vector<std::map<std::size_t, std::vector<std::size_t>>> heirs_;
  std::vector<std::set<std::size_t>> origins_;  ///< Each later surface has the earlier ones with twins in it.
  std::vector<Strays> strays_;
  /// An earlier surface has its flag set if its heir draws as much, and all within the tolerance of where it was.
  std::vector<bool> is_near_ = std::vector<bool>(strays_.size());
  Names lost_;
  Names lost_parts_;
  Names broken_;
  Names unread_;
  Names added_;
  Names thinned_;
  Names rejoined_;
  Names coarse_;
};

}  // namespace

MeshLinks compare_meshes(const Comparison& both, Changes& changes) {
  return MeshComparer(both, changes).run();
}

}  // namespace rigcheck::diffing
