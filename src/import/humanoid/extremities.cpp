#include "import/humanoid/extremities.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace rigcheck {
namespace {

using Nodes = std::vector<NodeIndex>;
using Fingers = std::array<Nodes, 5>;

class ExtremitySearch {
 public:
  ExtremitySearch(const Skeleton& skeleton, Humanoid& humanoid) : skeleton_(skeleton), humanoid_(humanoid) {
    for (const Humanoid::Entry& entry : humanoid.entries) taken_.insert(entry.node.value());
  }

  void run() {
    for (const Side side : kSides) {
      find_shoulder(side);
      find_toes(side);
      find_fingers(side);
      find_in_head(on_side(Bone::left_eye, side), Part::eye);
    }
    find_in_head(Bone::jaw, Part::jaw);
  }

 private:
  [[nodiscard]] const JointName& name(NodeIndex node) const { return skeleton_.names[node]; }

  void assign(Bone bone, std::optional<NodeIndex> node) {
    if (node && taken_.insert(*node).second) humanoid_.assign(bone, node);
  }

  /// Gives the first of the best nodes that have one of these parts in their names.
  [[nodiscard]] std::optional<NodeIndex> best_named(std::span<const NodeIndex> nodes, std::optional<Side> side,
                                                    std::initializer_list<Part> parts) const {
    std::optional<NodeIndex> best;
    for (const NodeIndex node : nodes) {
      if (name(node).is_helper || name(node).side != side || taken_.contains(node) ||
          std::ranges::count(parts, name(node).part) == 0)
        continue;
      if (!best || skeleton_.merit(node) > skeleton_.merit(*best)) best = node;
    }
    return best;
  }

  void find_in_head(Bone bone, Part part) {
    if (!humanoid_.has(Bone::head)) return;
    const auto found = best_named(skeleton_.below(*humanoid_.nodes[Bone::head]), side_of(bone), {part});
    if (found && !name(*found).is_doubtful) assign(bone, found);
  }

  void find_shoulder(Side side) {
    const auto arm = humanoid_.nodes[on_side(Bone::left_upper_arm, side)];
    if (!arm) return;
    const auto fork = skeleton_.fork_of(*arm, *humanoid_.nodes[opposite(on_side(Bone::left_upper_arm, side))]);
    const Nodes above = fork ? skeleton_.between(*fork, *arm) : Nodes();
    auto shoulder = best_named(above, name(*arm).side, {Part::collar, Part::shoulder});
    if (name(*arm).side && skeleton_.has_weights && !(shoulder && skeleton_.merit(*shoulder) >= 1)) {
      // A control rig keeps the shoulder that bends the skin beside the arm.
      const auto beside = best_named(skeleton_.rig.parents_first, name(*arm).side, {Part::collar, Part::shoulder});
      if (beside && skeleton_.carries_skin(*beside) && !name(*beside).is_doubtful &&
          !skeleton_.is_above(*arm, *beside) &&
          !(shoulder && skeleton_.is_above(*shoulder, *beside) && !name(*shoulder).is_doubtful))
        shoulder = beside;
    }
    for (const NodeIndex node : above) {
      const bool is_bone = skeleton_.has_weights ? skeleton_.carries_skin(node) : skeleton_.merit(node) >= 0;
      if (!shoulder && is_bone && !name(node).is_helper && skeleton_.distance(node, *arm) > 0) shoulder = node;
    }
    assign(on_side(Bone::left_shoulder, side), shoulder);
  }

  void find_toes(Side side) {
    const auto foot = humanoid_.nodes[on_side(Bone::left_foot, side)];
    if (!foot) return;
    auto toes = best_named(skeleton_.below(*foot), name(*foot).side, {Part::toes});
    if (!toes && skeleton_.branches[*foot].size() == 1) {
      const NodeIndex child = skeleton_.branches[*foot].front();
      if (!name(child).is_helper && skeleton_.is_joint[child] && skeleton_.distance(child, *foot) > 0) toes = child;
    }
    assign(on_side(Bone::left_toes, side), toes);
  }

  [[nodiscard]] bool is_of_finger(NodeIndex node, std::size_t finger) const {
    return name(node).part == Part::finger && name(node).finger == finger && !name(node).is_helper &&
           skeleton_.is_joint[node];
  }

  [[nodiscard]] Nodes finger_from(NodeIndex start, std::size_t finger) const {
    constexpr std::size_t kMostJoints = 4;
    Nodes chain;
    for (std::optional<NodeIndex> next = start; next && chain.size() < kMostJoints;) {
      chain.push_back(*std::exchange(next, std::nullopt));
      for (const NodeIndex node : skeleton_.below(chain.back())) {
        if (is_of_finger(node, finger) && skeleton_.distance(node, chain.back()) > 0 &&
            (!next || skeleton_.below(node).size() > skeleton_.below(*next).size()))
          next = node;
      }
    }
    return chain;
  }

  /// A control rig has several chains for each finger, and the longest that moves skin is the best.
  [[nodiscard]] Fingers named_fingers(NodeIndex hand) const {
    constexpr std::size_t kMostStarts = 100;
    Fingers fingers;
    std::array<double, 5> best{};
    std::size_t starts = 0;
    for (const NodeIndex node : skeleton_.below(hand)) {
      const auto finger = name(node).finger;
      if (!finger || !is_of_finger(node, *finger) || ++starts > kMostStarts) continue;
      Nodes chain = finger_from(node, *finger);
      double score = 0;
      for (const NodeIndex joint : chain) score += 1.5 + skeleton_.merit(joint);
      if (score > best.at(*finger))
        std::tie(fingers.at(*finger), best.at(*finger)) = std::pair(std::move(chain), score);
    }
    return fingers;
  }

  /// The thumb starts nearest to the wrist, and the other fingers follow it in a row.
  [[nodiscard]] Fingers shaped_fingers(NodeIndex hand) const {
    std::vector<Nodes> chains;
    for (const NodeIndex child : skeleton_.branches[hand]) {
      if (Nodes chain = skeleton_.chain_from(child); chain.size() > 1 && !name(child).is_helper)
        chains.push_back(chain);
    }
    Fingers fingers;
    if (chains.size() < 3 || chains.size() > fingers.size()) return fingers;
    const auto from = [&](NodeIndex place) {
      return [this, place](const Nodes& chain) { return skeleton_.distance(place, chain[1]); };
    };
    std::ranges::sort(chains, {}, from(hand));
    std::ranges::sort(chains.begin() + 1, chains.end(), {}, from(chains.front().back()));
    std::ranges::move(chains, fingers.begin());
    return fingers;
  }

  /// A chain of four starts in the palm if its first bone is the longer part of the way from the wrist to the knuckle.
  [[nodiscard]] bool starts_in_palm(NodeIndex hand, const Nodes& chain) const {
    return chain.size() > 3 && skeleton_.distance(chain[0], chain[1]) > skeleton_.distance(hand, chain[0]);
  }

  void find_fingers(Side side) {
    const auto hand = humanoid_.nodes[on_side(Bone::left_hand, side)];
    const auto top = hand ? hand : humanoid_.nodes[on_side(Bone::left_lower_arm, side)];
    if (!top) return;
    Fingers fingers = named_fingers(*top);
    if (hand && std::ranges::all_of(fingers, &Nodes::empty)) fingers = shaped_fingers(*hand);
    for (std::size_t finger = 0; finger < fingers.size(); ++finger) {
      const Nodes& chain = fingers.at(finger);
      const std::size_t first = finger > 0 && starts_in_palm(*top, chain) ? 1 : 0;
      for (std::size_t segment = 0; segment < 3 && first + segment < chain.size(); ++segment)
        assign(finger_bone(side, finger, segment), chain[first + segment]);
    }
  }

  const Skeleton& skeleton_;
  Humanoid& humanoid_;
  std::set<NodeIndex> taken_;
};

}  // namespace

void find_extremities(const Skeleton& skeleton, Humanoid& humanoid) {
  ExtremitySearch(skeleton, humanoid).run();
}

}  // namespace rigcheck
