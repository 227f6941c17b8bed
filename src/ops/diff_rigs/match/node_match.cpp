#include "ops/diff_rigs/match/node_match.hpp"

#include <queue>

#include "ops/diff_rigs/match/node_traits.hpp"
#include "solve/point_tree.hpp"

namespace rigcheck::diffing {
namespace {

/// A node is scored against this many others from each source of candidates.
constexpr std::size_t kCandidates = 24;
/// Two nodes are in one place if they are no more than this many metres apart.
constexpr double kSamePlace = 2e-3;

struct Described {
  const Version& version;
  std::vector<NodeTraits> traits = find_traits(version);

  [[nodiscard]] const Node& node(NodeIndex index) const { return version.rig.nodes[index]; }

  [[nodiscard]] KeyOf name() const {
    return [this](NodeIndex index) { return key_of_name(node(index).name); };
  }

  /// Nodes get equal keys only if all is equal in their subtrees, and in those of their ancestors up to the nearest
  /// one that is paired. It then makes no difference which of them are paired, so long as that is done in tree order.
  [[nodiscard]] KeyOf whole_tree(const std::function<bool(NodeIndex)>& is_paired) const {
    std::vector<Fingerprint> keys(traits.size());
    for (const NodeIndex index : version.rig.parents_first) {
      const auto parent = node(index).parent;
      keys[index] =
          is_paired(index) ? print_of_text(node(index).name) : with(parent ? keys[*parent] : 0, traits[index].whole);
    }
    return [keys = std::move(keys)](NodeIndex index) { return keys[index]; };
  }

  [[nodiscard]] KeyOf place_and_shape() const {
    return [this](NodeIndex index) {
      const Role& role = version.roles[index];
      const Fingerprint kind = (role.is_joint ? 1U : 0U) + (role.is_keyed ? 2U : 0U) + (traits[index].mesh ? 4U : 0U);
      return with(with(traits[index].place, traits[index].shape), kind);
    };
  }
};

/// Pairs the nodes that no key tells apart. The likeliest pair is taken first, and makes its parents and its children
/// likelier in turn, so a skeleton is followed even where both its names and its pose have changed.
class Guesser {
 public:
  Guesser(const Described& before, const Described& after, Pairs& pairs)
      : before_(before), after_(after), pairs_(pairs) {}

  void run() {
    offer_neighbours();
    offer_all(free_roots(before_, true), free_roots(after_, false));
    for (NodeIndex node = 0; node < before_.traits.size(); ++node) {
      if (const auto partner = pairs_.after_of(node)) offer_family(node, *partner);
    }
    while (!offers_.empty()) {
      const Offer best = offers_.top();
      offers_.pop();
      if (pairs_.add(best.before, best.after)) offer_family(best.before, best.after);
    }
  }

 private:
  struct Offer {
    double score;
    NodeIndex before;
    NodeIndex after;

    /// Of equal offers, that with the lowest indices is taken first.
    bool operator<(const Offer& other) const {
      return std::tie(score, other.before, other.after) < std::tie(other.score, before, after);
    }
  };

  [[nodiscard]] bool is_free(NodeIndex node, bool is_before) const {
    return !(is_before ? pairs_.after_of(node) : pairs_.before_of(node));
  }

  [[nodiscard]] std::vector<NodeIndex> free_roots(const Described& side, bool is_before) const {
    std::vector<NodeIndex> roots = is_before ? pairs_.free_before() : pairs_.free_after();
    std::erase_if(roots, [&](NodeIndex node) { return side.node(node).parent.has_value(); });
    return roots;
  }

  void offer_neighbours() {
    std::vector<Eigen::Vector3d> places;
    for (const Affine& world : after_.version.rest.world) places.emplace_back(world.translation());
    const std::vector<std::size_t> free = pairs_.free_after();
    const PointTree tree(places, {free.begin(), free.end()});
    for (const NodeIndex node : pairs_.free_before()) {
      std::size_t seen = 0;
      tree.search(before_.version.rest.world[node].translation(), kSamePlace, [&](std::uint32_t other, double) {
        offer(node, other);
        return ++seen < kCandidates ? kSamePlace : -1;
      });
    }
  }

  void offer_family(NodeIndex node, NodeIndex partner) {
    const auto parent = before_.node(node).parent;
    const auto other_parent = after_.node(partner).parent;
    if (parent && other_parent) offer(*parent, *other_parent, true);
    offer_all(before_.version.children[node], after_.version.children[partner]);
  }

  /// Of very many siblings, each is held only against those that come at about the same point in the list.
  void offer_all(std::vector<NodeIndex> nodes, std::vector<NodeIndex> others) {
    std::erase_if(nodes, [&](NodeIndex node) { return !is_free(node, true); });
    std::erase_if(others, [&](NodeIndex node) { return !is_free(node, false); });
    const std::size_t reach = nodes.size() > kCandidates * kCandidates ? 1 : kCandidates;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      for (std::size_t k = i - std::min(i, reach); k < std::min(others.size(), i + reach + 1); ++k)
        offer(nodes[i], others[k]);
    }
  }

  void offer(NodeIndex node, NodeIndex other, bool shares_child = false) {
    if (!is_free(node, true) || !is_free(other, false)) return;
    const Node& a = before_.node(node);
    const Node& b = after_.node(other);
    const NodeTraits& of_a = before_.traits[node];
    const NodeTraits& of_b = after_.traits[other];
    const Role& role_a = before_.version.roles[node];
    const Role& role_b = after_.version.roles[other];
    const Affine& world_a = before_.version.rest.world[node];
    const Affine& world_b = after_.version.rest.world[other];
    const double distance = (world_a.translation() - world_b.translation()).norm();

    const bool same_name = of_a.plain_name && of_a.plain_name == of_b.plain_name;
    const bool same_place = distance <= kSamePlace;
    const bool same_parent = a.parent ? b.parent && pairs_.after_of(*a.parent) == b.parent : !b.parent;
    const bool same_offset = same_parent && a.rest.translation.isApprox(b.rest.translation, 1e-3);
    const bool same_size = before_.version.analysis.hierarchy().subtree_size(node) ==
                           after_.version.analysis.hierarchy().subtree_size(other);
    const bool same_job = (role_a.is_joint && role_b.is_joint) || (role_a.is_keyed && role_b.is_keyed) ||
                          (of_a.mesh != 0 && of_a.mesh == of_b.mesh) ||
                          (of_a.extensions != 0 && of_a.extensions == of_b.extensions);
    const bool is_renamed = !same_name && of_a.plain_name && of_b.plain_name;
    const bool same_kind = role_a.is_joint == role_b.is_joint && (of_a.mesh == 0) == (of_b.mesh == 0);
    // A place alone proves little, since groups and meshes crowd at the origin.
    const bool fits_place = same_place && (same_job || shares_child || (same_kind && (same_parent || !is_renamed)));
    const bool fits_family = same_parent && (shares_child || (same_kind && same_offset) ||
                                             (same_size && !is_renamed && (same_job || (same_kind && of_a.mesh == 0))));
    if (!same_name && !fits_place && !fits_family) return;

    const auto points = [](bool holds, double worth) { return holds ? worth : 0; };
    const auto nearness = [](double gap) { return gap < 1e30 ? 1 / (1 + 20 * gap) : 0; };
    const double score =
        points(same_name, 5) + points(same_place, 3) + points(same_parent, 2) + points(shares_child, 2) +
        points(same_job, 2) + points(same_kind, 2) + points(same_offset, 1) + points(same_size, 1) +
        points(of_a.extensions == of_b.extensions, 1) + points(of_a.mesh == of_b.mesh, 0.5) + nearness(distance) +
        nearness((world_a.linear() - world_b.linear()).norm()) + 2 * nearness((of_a.motion - of_b.motion).norm()) +
        // A reference may be stale, so it decides only between nodes that are otherwise alike.
        points(of_a.uses == of_b.uses, 0.01);
    offers_.push({score, node, other});
  }

  const Described& before_;
  const Described& after_;
  Pairs& pairs_;
  std::priority_queue<Offer> offers_;
};

}  // namespace

NodeMatch match_nodes(const Version& before, const Version& after) {
  NodeMatch match{{before.roles.size(), after.roles.size()}, std::vector<bool>(before.roles.size())};
  const Described earlier{before};
  const Described later{after};
  match.add_unique(earlier.name(), later.name());
  match.add_in_order(earlier.whole_tree([&](NodeIndex node) { return match.after_of(node).has_value(); }),
                     later.whole_tree([&](NodeIndex node) { return match.before_of(node).has_value(); }),
                     before.rig.parents_first, after.rig.parents_first);
  for (const NodeIndex node : match.free_before()) match.is_guess[node] = true;

  match.add_unique([&](NodeIndex node) { return earlier.traits[node].whole; },
                   [&](NodeIndex node) { return later.traits[node].whole; });
  match.add_unique([&](NodeIndex node) { return earlier.traits[node].plain_name; },
                   [&](NodeIndex node) { return later.traits[node].plain_name; });
  match.add_unique(earlier.place_and_shape(), later.place_and_shape());
  Guesser(earlier, later, match).run();
  match.add_in_order(earlier.place_and_shape(), later.place_and_shape(), before.rig.parents_first,
                     after.rig.parents_first);
  return match;
}

}  // namespace rigcheck::diffing
