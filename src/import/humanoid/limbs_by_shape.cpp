// Limbs come in twins: two chains that leave one node and have bones of the same lengths. That holds in any pose and
// any way up. The largest two pairs that lie side by side are the legs and the arms.
#include "import/humanoid/limbs_by_shape.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace rigcheck {
namespace {

using Eigen::Vector3d;
using Chain = std::vector<NodeIndex>;

/// Twins differ in length by less than this share.
constexpr double kAlike = 0.15;
constexpr std::size_t kMostPairs = 12;
constexpr std::size_t kMostBranches = 64;
constexpr std::size_t kLongestChain = 16;

double cosine(const Vector3d& a, const Vector3d& b) {
  return a.normalized().dot(b.normalized());
}

/// A strand is a chain that may be a limb.
struct Strand {
  Chain nodes;
  bool ends_in_fingers = false;
};

struct Twins {
  std::array<Chain, 2> chains;
  NodeIndex fork = 0;
  Vector3d across;  ///< This leads from the second chain to the first.
  double size = 0;  ///< The size is a logarithm, and grows with the chains' length and with the skin that they move.
  bool ends_in_fingers = false;
  LimbPair as_legs = {};
  LimbPair as_arms = {};
};

class ShapeSearch {
 public:
  explicit ShapeSearch(const Skeleton& skeleton) : skeleton_(skeleton), at_(skeleton.at) {}

  std::optional<ShapedLimbs> run() {
    for (const NodeIndex node : skeleton_.rig.parents_first) add_twins(node);
    std::ranges::stable_sort(twins_, std::greater(), &Twins::size);
    twins_.resize(std::min(twins_.size(), kMostPairs));
    for (Twins& twins : twins_) {
      twins.as_legs = pair_of(twins, LimbKind::leg);
      twins.as_arms = pair_of(twins, LimbKind::arm);
    }
    const Twins* legs = nullptr;
    const Twins* arms = nullptr;
    double best = -std::numeric_limits<double>::infinity();
    for (const Twins& low : twins_) {
      for (const Twins& high : twins_) {
        if (const auto score = score_as_body(low, high); score > best)
          std::tie(legs, arms, best) = std::tuple(&low, &high, *score);
      }
    }
    if (legs == nullptr) return std::nullopt;
    ShapedLimbs limbs{legs->as_legs, arms->as_arms};
    if (legs->across.dot(arms->across) < 0) std::swap(limbs.arms[0], limbs.arms[1]);
    return limbs;
  }

 private:
  /// Gives the chain from a node, without controls at its start, repeats of one place, or what hangs on a hand.
  [[nodiscard]] Strand strand_from(NodeIndex top) const {
    Strand strand;
    Chain& chain = strand.nodes;
    for (const NodeIndex node : skeleton_.chain_from(top)) {
      if (chain.empty() && skeleton_.has_weights && !skeleton_.carries_skin(node)) continue;
      if (chain.empty() || skeleton_.distance(chain.back(), node) > 0.01 * skeleton_.reach[chain.front()]) {
        chain.push_back(node);
      } else if (skeleton_.merit(node) > skeleton_.merit(chain.back())) {
        chain.back() = node;
      }
      const auto is_digit = [&](NodeIndex child) { return !skeleton_.branches[child].empty(); };
      strand.ends_in_fingers = chain.size() > 2 && skeleton_.reach[node] < 0.45 * skeleton_.reach[chain.front()] &&
                               std::ranges::count_if(skeleton_.branches[node], is_digit) >= 2;
      if (strand.ends_in_fingers || chain.size() == kLongestChain) break;
    }
    return strand;
  }

  [[nodiscard]] bool is_named_otherwise(const Chain& chain) const {
    return skeleton_.names[chain[0]].part >= Part::tail || skeleton_.names[chain[1]].part >= Part::tail;
  }

  void add_twins(NodeIndex fork) {
    const std::vector<NodeIndex>& children = skeleton_.branches[fork];
    if (children.size() < 2) return;
    std::vector<Strand> strands;
    for (const NodeIndex child : children) {
      Strand strand = strand_from(child);
      if (strand.nodes.size() < 2 || is_named_otherwise(strand.nodes)) continue;
      for (const Strand& earlier : strands) add_if_twins(fork, earlier, strand);
      strands.push_back(std::move(strand));
      if (strands.size() == kMostBranches) break;
    }
  }

  void add_if_twins(NodeIndex fork, const Strand& one, const Strand& other) {
    Twins twins{{one.nodes, other.nodes}, fork, Vector3d::Zero(), 0, one.ends_in_fingers && other.ends_in_fingers};
    auto& [first, second] = twins.chains;
    // One hand may hold a weapon on a joint or two of its own.
    const std::size_t count = std::min(first.size(), second.size());
    if (std::max(first.size(), second.size()) > count + (count > 2 ? 2 : 1)) return;
    first.resize(count);
    second.resize(count);
    double length = 0;
    double difference = 0;
    for (std::size_t i = 1; i < count; ++i) {
      length += skeleton_.distance(first[i - 1], first[i]);
      difference += std::abs(skeleton_.distance(first[i - 1], first[i]) - skeleton_.distance(second[i - 1], second[i]));
    }
    twins.across = at_[first[0]] + at_[first[1]] - at_[second[0]] - at_[second[1]];
    if (difference > kAlike * length || !(twins.across.norm() > 0.02 * length)) return;
    const std::size_t fewer = std::min(skeleton_.vertices_below[first[0]], skeleton_.vertices_below[second[0]]);
    twins.size = std::log(length) + (skeleton_.has_weights ? std::log(static_cast<double>(fewer)) / 4 : 0);
    twins_.push_back(std::move(twins));
  }

  [[nodiscard]] double name_score(const Twins& twins, Part first, Part last) const {
    const auto fits = [&](NodeIndex node) {
      return skeleton_.names[node].part >= first && skeleton_.names[node].part <= last;
    };
    return std::ranges::any_of(twins.chains[0], fits) ? 1 : 0;
  }

  [[nodiscard]] std::optional<double> score_as_body(const Twins& legs, const Twins& arms) const {
    for (const Chain& leg : legs.chains) {
      for (const Chain& arm : arms.chains) {
        if (skeleton_.is_at_or_above(leg[0], arm[0]) || skeleton_.is_above(arm[0], leg[0])) return std::nullopt;
      }
    }
    const Vector3d trunk = skeleton_.top_of(arms.as_arms) - skeleton_.top_of(legs.as_legs);
    const Vector3d leg = skeleton_.end_of(legs.as_legs) - skeleton_.top_of(legs.as_legs);
    const Vector3d arm = skeleton_.end_of(arms.as_legs) - skeleton_.top_of(arms.as_legs);
    if (trunk.norm() < 0.15 * leg.norm() || std::abs(cosine(legs.across, arms.across)) < 0.5) return std::nullopt;
    const bool is_on_all_fours =
        std::max(leg.normalized().y(), arm.normalized().y()) < -0.7 && std::abs(trunk.normalized().y()) < 0.5;
    // Legs lead down and away from the arms, and arms seldom point up.
    const double posture =
        -0.4 * cosine(leg, trunk) - 0.5 * leg.normalized().y() - std::max(cosine(arm, trunk) - 0.5, 0.0);
    // What hangs on a joint beyond a pair of about its size is more likely ears or hair.

    const auto is_passed_by_arms = [&](const Twins& other) {
      return skeleton_.is_above(legs.fork, other.fork) && skeleton_.is_above(other.fork, arms.fork) &&
             other.size > arms.size - 0.7;
    };
    const bool is_on_head = skeleton_.is_above(arms.fork, legs.fork) || std::ranges::any_of(twins_, is_passed_by_arms);
    return legs.size + arms.size + posture + (is_on_all_fours ? 2 : 0) - (is_on_head ? 0.7 : 0) +
           (arms.ends_in_fingers ? 0.5 : 0) + name_score(legs, Part::hip, Part::toes) +
           name_score(arms, Part::collar, Part::finger);
  }

  /// Says how well three places in a chain fit the joints of a limb: two straight bones of about one length, which take
  /// up most of the chain.
  [[nodiscard]] double score_as_limb(const Twins& twins, LimbKind kind, std::array<std::size_t, 3> places) const {
    const Chain& chain = twins.chains[0];
    const auto step = [&](std::size_t from, std::size_t to) -> Vector3d { return at_[chain[to]] - at_[chain[from]]; };
    const auto [upper, lower, end] = places;
    double whole = 0;
    for (std::size_t i = 1; i < chain.size(); ++i) whole += step(i - 1, i).norm();
    const double first = step(upper, lower).norm();
    const double second = step(lower, end).norm();
    double score = 2 * (first + second) / whole - std::abs(std::log(first / second));
    // A rig that splits its bones splits both alike.
    const double skip = lower - upper == end - lower ? 0.1 : 0.25;
    for (std::size_t i = upper + 1; i < end; ++i) {
      if (i != lower) score -= skip + 1.5 * angle_between(step(i - 1, i), step(i, i + 1));
    }
    const bool is_last = end + 1 == chain.size();
    if (twins.ends_in_fingers && kind == LimbKind::arm) {
      score += is_last ? 1 : 0;
    } else if (is_last) {
      score -= 0.4;
    }
    // A collar bone or a half of the pelvis starts near the middle of the body, and then leads outward.
    const double start = skeleton_.distance(chain[upper], twins.chains[1][upper]);
    if (start < (kind == LimbKind::arm ? 0.25 : 0.05) * (first + second)) score -= 0.6;
    if (kind == LimbKind::leg) score -= std::max(std::abs(cosine(step(upper, lower), twins.across)) - 0.5, 0.0) * 2;
    for (const std::size_t place : places) score += skeleton_.merit(chain[place]) / 5;
    return score;
  }

  /// Finds a foot that hangs on the root: the nearest loose joint to where a shin as long as the thigh would end.
  [[nodiscard]] std::optional<NodeIndex> loose_foot(const Limb& leg, NodeIndex other_thigh) const {
    const Vector3d expected = 2 * at_[leg.lower] - at_[leg.upper];
    std::optional<NodeIndex> foot;
    double nearest = 0.7 * skeleton_.distance(leg.upper, leg.lower);
    for (const NodeIndex node : skeleton_.rig.parents_first) {
      const double distance = (at_[node] - expected).norm();
      if (!skeleton_.is_joint[node] || skeleton_.is_at_or_above(node, leg.lower) ||
          skeleton_.is_above(leg.upper, node) || skeleton_.is_at_or_above(other_thigh, node) || !(distance < nearest) ||
          (foot && skeleton_.is_above(*foot, node)) || (foot && skeleton_.merit(node) < skeleton_.merit(*foot)))
        continue;
      foot = node;
      nearest = distance;
    }
    return foot;
  }

  [[nodiscard]] LimbPair pair_of(const Twins& twins, LimbKind kind) const {
    const std::size_t count = twins.chains[0].size();
    std::array<std::size_t, 3> best{0, 1, 2};
    for (std::size_t upper = 0; upper < count; ++upper) {
      for (std::size_t lower = upper + 1; lower < count; ++lower) {
        for (std::size_t end = lower + 1; end < count; ++end) {
          if (score_as_limb(twins, kind, {upper, lower, end}) > score_as_limb(twins, kind, best))
            best = {upper, lower, end};
        }
      }
    }
    LimbPair pair;
    for (std::size_t side = 0; side < 2; ++side) {
      const Chain& chain = twins.chains.at(side);
      Limb& limb = pair.at(side) = {chain[best[0]], chain[best[1]], std::nullopt};
      if (count > 2) limb.end = chain[best[2]];
      if (count == 2 && kind == LimbKind::leg) limb.end = loose_foot(limb, twins.chains.at(1 - side)[0]);
    }
    if (!pair[0].end || !pair[1].end || pair[0].end == pair[1].end) pair[0].end = pair[1].end = std::nullopt;
    return pair;
  }

  const Skeleton& skeleton_;
  const std::vector<Vector3d>& at_;
  std::vector<Twins> twins_;
};

}  // namespace

std::optional<ShapedLimbs> limbs_by_shape(const Skeleton& skeleton) {
  return ShapeSearch(skeleton).run();
}

}  // namespace rigcheck
