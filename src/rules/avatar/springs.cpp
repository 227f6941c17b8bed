// These rules check VRM spring bones: the order, length and centre of each chain, and what else claims its joints.
#include <map>

#include <fmt/format.h>

#include "rig/humanoid_faults.hpp"
#include "rig/pose.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// The length is in metres. Runtimes simulate in floats, which cannot give a shorter segment a direction at the height
/// of a head.
constexpr double kLeastSegment = 1e-5;

class SpringRules {
 public:
  explicit SpringRules(RuleContext& context)
      : context_(context),
        rig_(context.rig()),
        hierarchy_(context.analysis.hierarchy()),
        owner_(rig_.nodes.size()),
        joint_of_(rig_.nodes.size()) {}

  void run() {
    for (const Spring& spring : rig_.avatar.springs) {
      check_length(spring);
      if (spring.lists_roots) {
        claim_roots(spring);
      } else if (check_order(spring)) {
        claim_chain(spring);
      }
    }
    const std::vector<const Spring*> mover = spread_down();
    for (const Spring& spring : rig_.avatar.springs) {
      // VRM 0.x sets no bounds on the center.
      if (spring.center && !spring.lists_roots) check_center(spring, mover);
    }
    if (rig_.humanoid) check_body_bones(*rig_.humanoid);
    for (const Constraint& constraint : rig_.constraints) check_constraint(constraint);
  }

 private:
  [[nodiscard]] std::string name(NodeIndex node) const { return node_label(rig_, node); }

  Finding& add(Code code, const Spring& spring, std::string_view part, std::string message) {
    return context_.add(code, spring.pointer + std::string(part), std::move(message)).with_subject(spring.label);
  }

  void check_length(const Spring& spring) {
    if (!spring.lists_roots) {
      if (spring.joints.size() > 1) return;
      add(Code::SPRING_TOO_SHORT, spring, "",
          fmt::format("its only joint is {}, so nothing sways", name(spring.joints[0])));
    } else if (const JsonRef roots = context_.root.at_pointer(spring.pointer)["bones"]; roots.size() == 0) {
      // UniVRM gives every avatar one empty spring, which does no harm.
      add(Code::SPRING_TOO_SHORT, spring, "", "it has no bones")
          .with_help("give the spring a root bone, or delete it")
          .severity = Severity::information;
    } else if (const std::size_t unset = roots.size() - spring.joints.size(); unset > 0) {
      std::size_t first = 0;
      while (roots[first].index()) ++first;
      add(Code::SPRING_NODE_UNSET, spring, fmt::format("/bones/{}", first),
          roots.size() == 1 ? "its only root is -1, so nothing sways"
                            : fmt::format("{} of its {} roots {} -1", unset, roots.size(), unset == 1 ? "is" : "are"))
          .with_count(unset)
          .with_nodes(spring.joints);
    }
  }

  bool check_order(const Spring& spring) {
    for (std::size_t i = 1; i < spring.joints.size(); ++i) {
      const NodeIndex head = spring.joints[i - 1];
      const NodeIndex tail = spring.joints[i];
      if (!rig_.nodes[head].placed || !rig_.nodes[tail].placed) return false;
      if (!hierarchy_.is_ancestor(head, tail)) {
        add(Code::SPRING_JOINT_ORDER, spring, fmt::format("/joints/{}", i),
            fmt::format("{} follows {}, but is not below it", name(tail), name(head)));
        return false;
      }
      const double length =
          (context_.rest().world[tail].translation() - context_.rest().world[head].translation()).norm();
      if (length >= kLeastSegment) continue;
      add(Code::SPRING_SEGMENT_ZERO, spring, fmt::format("/joints/{}", i),
          fmt::format("{} and {} are in the same place, {:.2g} mm apart", name(head), name(tail), 1000 * length));
    }
    return true;
  }

  void claim_chain(const Spring& spring) {
    for (const NodeIndex joint : spring.joints) joint_of_[joint] = &spring;
    for (NodeIndex node = spring.joints.back();; node = *rig_.nodes[node].parent) {
      if (owner_[node] != nullptr) {
        add(Code::SPRING_JOINT_SHARED, spring, "/joints",
            fmt::format("{} also belongs to {}, which starts at {}", name(node), owner_[node]->label,
                        name(owner_[node]->joints.front())));
        return;
      }
      owner_[node] = &spring;
      if (node == spring.joints.front()) return;
    }
  }

  void claim_roots(const Spring& spring) {
    for (const NodeIndex root : spring.joints) {
      if (owner_[root] != nullptr) report_nested(spring, root, root);
      owner_[root] = joint_of_[root] = &spring;
    }
  }

  void report_nested(const Spring& spring, NodeIndex root, NodeIndex upper) {
    add(Code::SPRING_ROOT_NESTED, spring, "/bones",
        fmt::format("its root, {}, {} a root of {}, so it is simulated twice", name(root),
                    root == upper ? "is already" : fmt::format("lies below {},", name(upper)), owner_[upper]->label));
  }

  /// Gives for each node the nearest spring that owns an ancestor. The nodes below a VRM 0.x root become its joints.
  std::vector<const Spring*> spread_down() {
    std::vector<std::optional<NodeIndex>> owned_above(rig_.nodes.size());
    std::vector<const Spring*> mover(rig_.nodes.size());
    for (const NodeIndex node : rig_.parents_first) {
      const auto parent = rig_.nodes[node].parent;
      if (parent) owned_above[node] = owner_[*parent] != nullptr ? parent : owned_above[*parent];
      if (!owned_above[node]) continue;
      mover[node] = owner_[*owned_above[node]];
      if (!mover[node]->lists_roots) continue;
      if (owner_[node] != nullptr) report_nested(*owner_[node], node, *owned_above[node]);
      joint_of_[node] = mover[node];
    }
    return mover;
  }

  void check_center(const Spring& spring, const std::vector<const Spring*>& mover) {
    const NodeIndex center = *spring.center;
    const NodeIndex first = spring.joints.front();
    // A chain that is out of order has no first joint to judge by.
    if (joint_of_[first] == nullptr || !rig_.nodes[center].placed) return;
    const Spring* other = owner_[center] != nullptr && owner_[center] != &spring ? owner_[center] : mover[center];
    if (center != first && !hierarchy_.is_ancestor(center, first)) {
      add(Code::SPRING_CENTER_INVALID, spring, "/center",
          fmt::format("its center, {}, is not above its first joint, {}", name(center), name(first)));
    } else if (other != nullptr) {
      add(Code::SPRING_CENTER_INVALID, spring, "/center",
          fmt::format("its center, {}, is moved by {}", name(center), other->label));
    }
  }

  void check_body_bones(const Humanoid& humanoid) {
    std::map<const Spring*, std::vector<Bone>> swung;
    for (const BoneInfo& info : all_bones()) {
      const auto node = humanoid.nodes[info.bone];
      const Spring* spring = node ? joint_of_[*node] : nullptr;
      // The last joint of a VRM 1.0 spring only marks the tip, and is not turned.
      if (spring != nullptr && (spring->lists_roots || spring->joints.back() != node))
        swung[spring].push_back(info.bone);
    }
    for (const auto& [spring, bones] : swung) {
      std::vector<NodeIndex> nodes;
      std::vector<std::string> others;
      for (const Bone bone : bones) {
        nodes.push_back(*humanoid.nodes[bone]);
        if (bone != bones.front()) others.push_back(humanoid.name_of(bone));
      }
      add(Code::SPRING_ON_BODY_BONE, *spring, spring->lists_roots ? "/bones" : "/joints",
          fmt::format("it swings {}, so no motion can turn that bone", bone_label(rig_, humanoid, bones.front())))
          .with_detail(others.empty() ? "" : "also " + listed(others, "and", 6))
          .with_count(bones.size())
          .with_nodes(std::move(nodes));
    }
  }

  void check_constraint(const Constraint& constraint) {
    const bool is_destination = joint_of_[constraint.destination] != nullptr;
    const NodeIndex joint = is_destination ? constraint.destination : constraint.source;
    if (joint_of_[joint] == nullptr) return;
    context_.add(
        Code::SPRING_JOINT_CONSTRAINED, constraint.pointer,
        fmt::format("{} {} a joint of {}", constraint_label(rig_, constraint),
                    is_destination ? "drives" : fmt::format("follows {},", name(joint)), joint_of_[joint]->label));
  }

  RuleContext& context_;
  const Rig& rig_;
  const Hierarchy& hierarchy_;
  std::vector<const Spring*> owner_;     ///< Holds for each node the spring that has it as a joint or between two.
  std::vector<const Spring*> joint_of_;  ///< Holds for each node the spring that has it as a joint.
};

void check_collider_nodes(RuleContext& context) {
  const JsonRef groups = context.root.extension("VRM")["secondaryAnimation"]["colliderGroups"];
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (groups[i]["node"].number() != -1.0) continue;
    context
        .report(Code::SPRING_NODE_UNSET, groups[i]["node"], "its node is -1, so springs pass through its {}",
                counted(groups[i]["colliders"].size(), "collider"))
        .with_subject(label("collider group", "", i));
  }
}

}  // namespace

void check_springs(RuleContext& context) {
  check_collider_nodes(context);
  if (!context.rig().avatar.springs.empty()) SpringRules(context).run();
}

}  // namespace rigcheck
