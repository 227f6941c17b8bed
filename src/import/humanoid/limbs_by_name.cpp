// Names such as "Arm", "Leg" and "Shoulder" fit more than one bone, and rigs repeat a name on controls and on the
// halves of a split bone. So every way to pick three named nodes gets a score, and the best is the limb.
#include "import/humanoid/limbs_by_name.hpp"

#include <algorithm>
#include <cmath>

namespace rigcheck {
namespace {

constexpr std::size_t kMostCandidates = 16;
/// No bone of a limb is more than this many times as long as the other.
constexpr double kMostUneven = 4.5;
constexpr double kLinkScore = 2.5;

using Fits = std::initializer_list<std::pair<Part, double>>;

struct Candidate {
  NodeIndex node;
  double score;
};

struct Choice {
  Limb limb;
  double score = 0;     ///< Names, weights and the hierarchy give this score.
  double misshape = 0;  ///< This grows as the two bones differ in length, or are not straight.

  [[nodiscard]] double total() const { return score - misshape; }
};

class LimbSearch {
 public:
  LimbSearch(const Skeleton& skeleton, Side side, std::optional<NodeIndex> barred)
      : skeleton_(skeleton), side_(side), barred_(barred) {}

  NamedLimb run(Fits uppers, Fits lowers, Fits ends) {
    const std::vector<Candidate> lower_nodes = candidates(lowers);
    const std::vector<Candidate> end_nodes = candidates(ends);
    for (const Candidate& upper : candidates(uppers)) {
      for (const Candidate& lower : lower_nodes) add_choices(upper, lower, end_nodes);
    }
    if (choices_.empty()) return {};
    const Choice best = std::ranges::max(choices_, {}, &Choice::total);
    NamedLimb found{best.limb, std::nullopt};
    found.limb->end = best.limb.end ? at_wrist(best.limb) : unnamed_end(best.limb);
    found.limb->upper = true_top(*found.limb);
    for (const Choice& other : choices_) {
      if (other.score >= best.score && are_apart(other.limb.upper, best.limb.upper) &&
          are_apart(other.limb.lower, best.limb.lower) && skeleton_.is_above(other.limb.upper, other.limb.lower))
        found.rival = other.limb.upper;
    }
    return found;
  }

 private:
  [[nodiscard]] bool are_apart(NodeIndex one, NodeIndex other) const {
    return !skeleton_.is_at_or_above(one, other) && !skeleton_.is_above(other, one);
  }

  [[nodiscard]] bool is_plain(NodeIndex node) const {
    return skeleton_.is_joint[node] && !skeleton_.names[node].is_helper && !skeleton_.names[node].is_doubtful;
  }

  /// A joint in the middle of a split bone lies on its line. Gives how far off it one that is merely called "Arm2" or
  /// "Leg2" is, as a share of the bone.
  [[nodiscard]] double kink(NodeIndex top, NodeIndex bottom) const {
    const Eigen::Vector3d line = skeleton_.at[bottom] - skeleton_.at[top];
    double most = 0;
    for (const NodeIndex node : skeleton_.between(top, bottom)) {
      if (is_plain(node) && (skeleton_.names[node].part == Part::arm || skeleton_.names[node].part == Part::leg))
        most = std::max(most, (skeleton_.at[node] - skeleton_.at[top]).cross(line).norm() / line.squaredNorm());
    }
    return most;
  }

  /// The second half of a split bone has the name of the first.
  [[nodiscard]] bool repeats_its_parent(NodeIndex node) const {
    const auto parent = skeleton_.parent(node);
    const JointName& name = skeleton_.names[node];
    return parent && name.part != Part::arm && name.part != Part::leg && skeleton_.names[*parent].part == name.part &&
           skeleton_.names[*parent].side == name.side &&
           (is_plain(*parent) || !is_plain(node) ||
            (skeleton_.merit(*parent) > 0 && skeleton_.distance(*parent, node) < 0.01 * skeleton_.reach[*parent]));
  }

  [[nodiscard]] std::vector<Candidate> candidates(Fits fits) const {
    std::vector<Candidate> found;
    for (const NodeIndex node : skeleton_.rig.parents_first) {
      const JointName& name = skeleton_.names[node];
      if (name.side != side_ || node == barred_ || (name.is_helper && !skeleton_.carries_skin(node))) continue;
      for (const auto& [part, score] : fits) {
        if (name.part == part)
          found.push_back({node, score + skeleton_.merit(node) - (repeats_its_parent(node) ? 2 : 0)});
      }
    }
    std::ranges::stable_sort(found, std::greater(), &Candidate::score);
    found.resize(std::min(found.size(), kMostCandidates));
    return found;
  }

  void add_choices(const Candidate& upper, const Candidate& lower, std::span<const Candidate> ends) {
    const double length = skeleton_.distance(upper.node, lower.node);
    const bool is_linked = skeleton_.is_above(upper.node, lower.node);
    if (!(length > 0) || skeleton_.is_above(lower.node, upper.node)) return;
    // A pole target or a shoulder pad may have a fitting name, but it hangs elsewhere and carries no skin.
    if (!is_linked && std::min(skeleton_.merit(upper.node), skeleton_.merit(lower.node)) < 0) return;
    const double bent = kink(upper.node, lower.node);
    const double score = upper.score + lower.score + (is_linked ? kLinkScore : 0);
    if (is_linked) choices_.push_back({{upper.node, lower.node, std::nullopt}, score, 0.5});
    for (const Candidate& end : ends) {
      const double unevenness = std::abs(std::log(skeleton_.distance(lower.node, end.node) / length));
      if (!(unevenness < std::log(kMostUneven)) || end.node == upper.node || skeleton_.is_above(end.node, lower.node))
        continue;
      const double link = skeleton_.is_above(lower.node, end.node) ? kLinkScore : 0;
      // A mesh that is called "Hand" may lie anywhere, and moves nothing.
      if (link == 0 && !skeleton_.is_joint[end.node]) continue;
      const double short_end = skeleton_.distance(lower.node, end.node) < length ? 1.25 : 1;
      choices_.push_back(
          {{upper.node, lower.node, end.node}, score + end.score + link, short_end * unevenness + 2 * bent});
    }
  }

  /// Some rigs start the bone that is plainly named halfway down, after a twist bone that starts at the joint.
  [[nodiscard]] NodeIndex true_top(const Limb& limb) const {
    const double lower = skeleton_.distance(limb.lower, limb.last());
    const Eigen::Vector3d line = skeleton_.at[limb.upper] - skeleton_.at[limb.lower];
    if (line.norm() > 0.7 * lower) return limb.upper;
    std::optional<NodeIndex> top;
    for (const NodeIndex node : skeleton_.rig.parents_first) {
      const JointName& name = skeleton_.names[node];
      const Eigen::Vector3d longer = skeleton_.at[node] - skeleton_.at[limb.lower];
      if (name.side == side_ && name.part == skeleton_.names[limb.upper].part && name.is_helper &&
          skeleton_.is_of_body(node) && (longer - 2 * line).norm() < 0.3 * line.norm() &&
          (!top || skeleton_.merit(node) > skeleton_.merit(*top)))
        top = node;
    }
    return top.value_or(limb.upper);
  }

  /// A hand close to its wrist is what clips turn. One that is far from it is only the knuckles.
  [[nodiscard]] NodeIndex at_wrist(const Limb& limb) const {
    for (const NodeIndex node : skeleton_.between(limb.lower, *limb.end)) {
      if (skeleton_.names[node].part == Part::wrist && is_plain(node) &&
          3 * skeleton_.distance(node, *limb.end) > skeleton_.distance(limb.lower, node) &&
          skeleton_.distance(limb.lower, node) > 0.6 * skeleton_.distance(limb.upper, limb.lower))
        return node;
    }
    return *limb.end;
  }

  /// Takes the one joint that carries on the limb, whatever it is called.
  [[nodiscard]] std::optional<NodeIndex> unnamed_end(const Limb& limb) const {
    const double length = skeleton_.distance(limb.upper, limb.lower);
    for (const NodeIndex node : skeleton_.chain_from(limb.lower)) {
      const JointName& name = skeleton_.names[node];
      // One of several palms or fingers on a forearm is no hand.
      if (name.part == Part::finger ||
          (name.part == Part::palm && skeleton_.branches[*skeleton_.parent(node)].size() > 1))
        break;
      if (!name.is_helper && skeleton_.is_joint[node] && skeleton_.distance(limb.lower, node) > 0.6 * length)
        return node;
    }
    return std::nullopt;
  }

  const Skeleton& skeleton_;
  Side side_;
  std::optional<NodeIndex> barred_;
  std::vector<Choice> choices_;
};

}  // namespace

NamedLimb limb_by_name(const Skeleton& skeleton, LimbKind kind, Side side, std::optional<NodeIndex> barred) {
  using enum Part;
  LimbSearch search(skeleton, side, barred);
  // Where a rig has both an ankle and a foot, the foot is its toes.
  if (kind == LimbKind::leg)
    return search.run({{thigh, 3}, {leg, 2}, {hip, 1.5}}, {{shin, 3}, {leg, 2}},
                      {{ankle, 4}, {foot, 3}, {leg, 1}, {toes, 0.5}});
  return search.run({{upper_arm, 3}, {arm, 2.5}, {shoulder, 1.5}}, {{lower_arm, 3}, {arm, 2}},
                    {{hand, 4}, {wrist, 3}, {arm, 1}});
}

}  // namespace rigcheck
