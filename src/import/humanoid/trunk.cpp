#include "import/humanoid/trunk.hpp"

#include <algorithm>
#include <functional>

namespace rigcheck {
namespace {

using Eigen::Vector3d;
using Nodes = std::vector<NodeIndex>;

class TrunkSearch {
 public:
  TrunkSearch(const Skeleton& skeleton, Humanoid& humanoid) : skeleton_(skeleton), humanoid_(humanoid) {
    for (const Bone bone : {Bone::left_upper_leg, Bone::left_upper_arm}) {
      if (!humanoid.has(bone)) continue;
      const NodeIndex left = node(bone);
      const NodeIndex right = node(opposite(bone));
      const bool is_leg = bone == Bone::left_upper_leg;
      (is_leg ? leg_fork_ : arm_fork_) = skeleton.fork_of(left, right);
      (is_leg ? crotch_ : collar_) = skeleton.midway(left, right);
      size_ = std::max(size_, 2 * skeleton.distance(left, node(is_leg ? Bone::left_lower_leg : Bone::left_lower_arm)));
      limbs_.insert(limbs_.end(), {left, right});
    }
    if (crotch_ && collar_) size_ = std::max(size_, (*collar_ - *crotch_).norm());
  }

  bool run() {
    const auto hips = find_hips();
    if (!hips) return false;
    humanoid_.assign(Bone::hips, hips);
    auto named_head = best_named(Part::head, [&](NodeIndex head) {
      // A mesh of the head that lies beside the skeleton moves nothing.
      if (!skeleton_.is_joint[head] && !skeleton_.is_above(*hips, head)) return -9;
      return (skeleton_.is_above(*hips, head) ? 2 : 0) + (arm_fork_ && skeleton_.is_above(*arm_fork_, head) ? 2 : 0);
    });
    if (named_head) named_head = deforming_twin(*named_head);
    auto head = named_head && skeleton_.is_of_body(*named_head) ? named_head : head_by_shape(*hips);
    if (!head) head = named_head;
    if (!head) return false;
    const bool is_named = head == named_head;
    head = first_of_its_place(*head);
    humanoid_.assign(Bone::head, head);
    assign_back(column(*hips, *head));
    return !is_named;
  }

 private:
  [[nodiscard]] NodeIndex node(Bone bone) const { return humanoid_.nodes[bone].value(); }
  [[nodiscard]] Part part(NodeIndex index) const { return skeleton_.names[index].part; }

  /// A node of the trunk has no side, is in no limb, and is not a bone yet.
  [[nodiscard]] bool is_free(NodeIndex index) const {
    return !skeleton_.names[index].side && humanoid_.nodes[Bone::hips] != index &&
           humanoid_.nodes[Bone::head] != index &&
           std::ranges::none_of(limbs_, [&](NodeIndex limb) { return skeleton_.is_at_or_above(limb, index); });
  }

  [[nodiscard]] std::optional<NodeIndex> best_named(Part wanted, const std::function<double(NodeIndex)>& bonus) const {
    std::optional<NodeIndex> best;
    double best_score = 0;
    for (const NodeIndex index : skeleton_.rig.parents_first) {
      if (part(index) != wanted || skeleton_.names[index].is_helper || !is_free(index)) continue;
      const double score = 2 + skeleton_.merit(index) + bonus(index);
      if (score > best_score) std::tie(best, best_score) = std::pair(index, score);
    }
    return best;
  }

  /// A root on the floor may be as near to short legs as their hips are, but it is below the knees.
  [[nodiscard]] bool is_at_crotch(NodeIndex index, double share = 0.6) const {
    const Vector3d thigh = skeleton_.midway(node(Bone::left_lower_leg), node(Bone::right_lower_leg)) - *crotch_;
    const Vector3d offset = skeleton_.at[index] - *crotch_;
    return offset.norm() < share * size_ && offset.dot(thigh) < thigh.squaredNorm();
  }

  [[nodiscard]] std::optional<NodeIndex> find_hips() const {
    if (!crotch_)
      return best_named(Part::hips, [&](NodeIndex hips) { return skeleton_.is_above(hips, limbs_[0]) ? 2 : -9; });
    const auto carried = [&](NodeIndex hips) {
      return static_cast<double>(
          std::ranges::count_if(limbs_, [&](NodeIndex limb) { return skeleton_.is_above(hips, limb); }));
    };
    // Some rigs put a node called hips on the floor, and then only its place in the hierarchy speaks for it.
    const auto named = best_named(Part::hips, [&](NodeIndex hips) {
      const bool is_of_one_leg = skeleton_.is_above(hips, limbs_[0]) != skeleton_.is_above(hips, limbs_[1]);
      return is_of_one_leg ? -9 : 1.5 * carried(hips) + (is_at_crotch(hips) ? 1 : -6);
    });
    if (named && (is_at_crotch(*named) || !leg_fork_ || !is_at_crotch(*leg_fork_))) return named;
    // The hips carry all limbs if any node at their height does.
    std::optional<NodeIndex> fork = leg_fork_ && arm_fork_ ? skeleton_.fork_of(*leg_fork_, *arm_fork_) : leg_fork_;
    if (fork && !is_at_crotch(*fork)) fork = leg_fork_;
    if (fork && !is_at_crotch(*fork)) fork.reset();
    if (fork && (skeleton_.carries_skin(*fork) || !skeleton_.has_weights || !has_own_spine(*fork))) return fork;
    const auto beside = hips_beside_the_legs();
    return beside ? beside : fork ? fork : leg_fork_;
  }

  /// Control rigs hang the limbs on controls, and keep the joints that bend the skin of the back in a chain apart.
  [[nodiscard]] bool has_own_spine(NodeIndex fork) const {
    return arm_fork_ && std::ranges::none_of(skeleton_.between(fork, limbs_.back()), [&](NodeIndex index) {
             return skeleton_.carries_skin(index) && skeleton_.is_at_or_above(index, *arm_fork_);
           });
  }

  /// Takes the top of the longest chain that starts between the legs.
  [[nodiscard]] std::optional<NodeIndex> hips_beside_the_legs() const {
    std::optional<NodeIndex> best;
    for (const NodeIndex index : skeleton_.rig.parents_first) {
      const bool is_body = skeleton_.has_weights ? skeleton_.carries_skin(index) : skeleton_.is_joint[index];
      if (is_body && is_free(index) && is_at_crotch(index, 0.35) && is_on_middle(index) && part(index) != Part::tail &&
          (!best || skeleton_.reach[index] > skeleton_.reach[*best]) && !(best && skeleton_.is_above(*best, index)))
        best = index;
    }
    const auto is_lower_back = [&](std::optional<NodeIndex> index) {
      return index && skeleton_.carries_skin(*index) && is_free(*index) && is_at_crotch(*index);
    };
    while (best && is_lower_back(skeleton_.parent(*best))) best = skeleton_.parent(*best);
    return best;
  }

  /// Rigify calls only a control "head". The joint that moves the skin is in the same place.
  [[nodiscard]] NodeIndex deforming_twin(NodeIndex control) const {
    NodeIndex twin = control;
    if (skeleton_.carries_skin(control)) return twin;
    for (const NodeIndex index : skeleton_.rig.parents_first) {
      if (skeleton_.carries_skin(index) && skeleton_.vertices[index] > skeleton_.vertices[twin] && is_free(index) &&
          skeleton_.distance(index, control) < 0.01 * size_ && !skeleton_.is_above(control, index) &&
          !skeleton_.is_above(index, control))
        twin = index;
    }
    return twin;
  }

  /// A joint that a head hangs on, in the same place, turns whatever else hangs there too, unless it is the neck.
  [[nodiscard]] NodeIndex first_of_its_place(NodeIndex head) const {
    const auto parent = skeleton_.parent(head);
    if (!parent || !is_free(*parent) || !skeleton_.is_joint[*parent] || skeleton_.names[*parent].is_helper ||
        skeleton_.distance(*parent, head) > 0.001 * size_)
      return head;
    const bool is_last_of_several = part(head) == Part::unknown && part(*parent) == Part::unknown && arm_fork_ &&
                                    !skeleton_.between(*arm_fork_, *parent).empty();
    return part(*parent) == Part::head || is_last_of_several ? *parent : head;
  }

  [[nodiscard]] bool is_on_middle(NodeIndex index) const {
    const NodeIndex left = limbs_[limbs_.size() - 2];
    const NodeIndex right = limbs_.back();
    return std::abs(skeleton_.distance(index, left) - skeleton_.distance(index, right)) <
           0.2 * skeleton_.distance(left, right);
  }

  /// Follows the middle of the body up from the shoulders. The head is where most skin, or the face, hangs.
  [[nodiscard]] std::optional<NodeIndex> head_by_shape(NodeIndex hips) const {
    if (!arm_fork_ || !crotch_) return std::nullopt;
    const Vector3d up = (*collar_ - *crotch_).normalized();
    const auto height = [&](NodeIndex index) { return (skeleton_.at[index] - *collar_).dot(up); };
    Nodes chain;
    // If the arms hang on controls, the back has a chain of its own.
    NodeIndex start = *arm_fork_;
    if (const Nodes back = skeleton_.chain_from(hips);
        !skeleton_.is_at_or_above(hips, start) && height(back.back()) > 0) {
      start = hips;
      for (const NodeIndex index : back) start = height(index) < 0 ? index : start;
    }
    for (NodeIndex index = start; chain.empty() || skeleton_.branches[index].size() < 3;) {
      Nodes onward = skeleton_.branches[index];
      std::erase_if(onward, [&](NodeIndex child) {
        return !is_free(child) || skeleton_.names[child].is_helper || part(child) >= Part::tail ||
               !is_on_middle(child) || height(child) < height(index) - 0.1 * size_ ||
               std::ranges::any_of(limbs_, [&](NodeIndex limb) { return skeleton_.is_above(child, limb); });
      });
      if (onward.empty()) break;
      index = std::ranges::max(onward, {}, [&](NodeIndex child) {
        return std::pair(skeleton_.vertices_below[child], height(child) + skeleton_.reach[child]);
      });
      chain.push_back(index);
    }
    if (chain.empty()) return std::nullopt;
    if (skeleton_.has_weights) {
      const auto heaviest =
          std::ranges::max_element(chain, {}, [&](NodeIndex index) { return skeleton_.vertices[index]; });
      // In a coarse mesh, the neck can hold more than the head.
      const bool is_neck = heaviest == chain.begin() && chain.size() > 1 &&
                           3 * skeleton_.vertices[chain[1]] > skeleton_.vertices[chain[0]];
      return is_neck ? chain[1] : *heaviest;
    }
    // With no skin to go by, a step that is longer than the one before leads on to the top of the head.
    for (std::size_t i = 1; i + 1 < chain.size(); ++i) {
      if (skeleton_.distance(chain[i + 1], chain[i]) > 1.25 * skeleton_.distance(chain[i], chain[i - 1]) &&
          skeleton_.branches[chain[i + 1]].size() < 2)
        return chain[i];
    }
    return chain.back();
  }

  /// Lists the joints between the hips and the head, from the hips on.
  [[nodiscard]] Nodes column(NodeIndex hips, NodeIndex head) const {
    Nodes nodes = skeleton_.between(hips, head);
    if (skeleton_.is_above(head, hips)) {
      nodes = skeleton_.between(head, hips);
      std::ranges::reverse(nodes);
    } else if (!skeleton_.is_above(hips, head)) {
      nodes = parted_column(hips, head);
    }
    const bool has_names = std::ranges::any_of(nodes, [&](NodeIndex index) { return part(index) == Part::back; });
    std::erase_if(nodes, [&](NodeIndex index) {
      const bool is_named = part(index) == Part::back || part(index) == Part::neck;
      // Character Creator has no neck but its twist bones.
      const bool is_helper = skeleton_.names[index].is_helper &&
                             !(part(index) == Part::neck && (skeleton_.carries_skin(index) || !skeleton_.has_weights));
      return !is_free(index) || is_helper || (has_names && !is_named && !skeleton_.carries_skin(index));
    });
    return nodes;
  }

  /// Gathers the column of a rig whose head does not hang on its hips, by names or weights and by height.
  [[nodiscard]] Nodes parted_column(NodeIndex hips, NodeIndex head) const {
    const Vector3d line = skeleton_.at[head] - skeleton_.at[hips];
    const auto height = [&](NodeIndex index) {
      return (skeleton_.at[index] - skeleton_.at[hips]).dot(line) / line.squaredNorm();
    };
    Nodes nodes;
    for (const NodeIndex index : skeleton_.rig.parents_first) {
      const bool is_named = part(index) == Part::back || part(index) == Part::neck;
      const bool is_linked =
          skeleton_.is_above(index, head) || (skeleton_.is_above(hips, index) && is_on_middle(index));
      const bool fits = skeleton_.has_weights
                            ? skeleton_.carries_skin(index) && (is_named || (is_linked && part(index) == Part::unknown))
                            : is_named && skeleton_.merit(index) >= 0;
      if (fits && !skeleton_.is_above(index, hips) && height(index) > -0.05 && height(index) < 1)
        nodes.push_back(index);
    }
    std::ranges::stable_sort(nodes, {}, height);
    return nodes;
  }

  void assign_back(Nodes column) {
    const bool is_named = std::ranges::any_of(column, [&](NodeIndex index) { return part(index) == Part::neck; });
    const bool arms_hang_on_it = arm_fork_ && std::ranges::count(column, *arm_fork_) > 0;
    const auto neck = std::ranges::find_if(column, [&](NodeIndex index) {
      if (is_named) return part(index) == Part::neck;
      if (arms_hang_on_it) return skeleton_.is_above(*arm_fork_, index);
      const Vector3d up = skeleton_.at[node(Bone::head)] - skeleton_.at[node(Bone::hips)];
      return collar_ && (skeleton_.at[index] - *collar_).dot(up) > 0;
    });
    if (neck != column.end()) humanoid_.assign(Bone::neck, *neck);
    column.erase(neck, column.end());
    // Biped hangs the thighs on its first spine bone, which then has to turn with the hips.
    if (column.size() > 1 && column.front() == leg_fork_) column.erase(column.begin());
    if (!column.empty()) humanoid_.assign(Bone::spine, column.front());
    if (column.size() > 1) humanoid_.assign(Bone::chest, column[column.size() / 2]);
    if (column.size() > 2) humanoid_.assign(Bone::upper_chest, column.back());
  }

  const Skeleton& skeleton_;
  Humanoid& humanoid_;
  Nodes limbs_;  ///< These are the thighs and then the upper arms, as far as there are any.
  std::optional<NodeIndex> leg_fork_;
  std::optional<NodeIndex> arm_fork_;
  std::optional<Vector3d> crotch_;  ///< This point lies midway between the hip joints.
  std::optional<Vector3d> collar_;  ///< This point lies midway between the shoulder joints.
  double size_ = 0;                 ///< This is about the length of a limb or of the trunk.
};

}  // namespace

bool find_trunk(const Skeleton& skeleton, Humanoid& humanoid) {
  return TrunkSearch(skeleton, humanoid).run();
}

}  // namespace rigcheck
