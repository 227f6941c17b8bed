// This rule checks that no collider pushes a spring far from its rest pose while the avatar stands still.
#include <algorithm>
#include <map>
#include <set>

#include "rules/avatar/stance.hpp"
#include "rules/rule_sets.hpp"
#include "solve/body/stature.hpp"
#include "solve/springs/rest_push.hpp"

namespace rigcheck {
namespace {

/// Artists let hair lean on its colliders, so a tail has to move by this share of the chain's length up to it. That is
/// a turn of 29° at the root.
constexpr double kFarForChain = 0.5;
/// These are shares of the skeleton's height. A move of less than the first, 7.5 cm for an adult, is never far, and one
/// of more than the second always is.
constexpr double kNeverFar = 0.05;
constexpr double kAlwaysFar = 0.15;
/// This allows about a second of work, which is enough for 6,000 swinging bones that each touch one of 50 colliders.
constexpr std::size_t kCollisionSteps = 20'000'000;
/// Listing a bone or placing a collider costs about as much as so many tests of a collider.
constexpr std::size_t kStepsToPrepare = 16;

/// Holds the chains that one collider pushes far, and the tail that it moves furthest.
struct Pushed {
  std::set<NodeIndex> roots;
  const Spring* spring = nullptr;
  NodeIndex tail = 0;
  RestPush push;
};

class ColliderRule {
 public:
  ColliderRule(RuleContext& context, std::optional<double> body_height)
      : context_(context),
        rig_(context.rig()),
        hierarchy_(context.analysis.hierarchy()),
        body_height_(body_height),
        is_body_bone_(rig_.nodes.size()) {
    if (!rig_.humanoid) return;
    for (const Humanoid::Entry& entry : rig_.humanoid->entries) {
      if (entry.node) is_body_bone_[*entry.node] = true;
    }
  }

  void run() {
    const Spring* unchecked = nullptr;
    for (const Spring& spring : rig_.avatar.springs) {
      check_spring(spring);
      if (!budget_.has_run_out()) continue;
      unchecked = &spring;
      break;
    }
    for (const auto& [collider, pushed] : pushed_) report(rig_.avatar.colliders[collider], pushed);
    if (unchecked == nullptr) return;
    context_
        .add(Code::CHECK_SAMPLED, unchecked->pointer,
             "there are too many spring bones and colliders to compare, so the springs from here on went unchecked")
        .with_unchecked("some springs against their colliders");
  }

 private:
  void check_spring(const Spring& spring) {
    listed_.clear();
    placed_.clear();
    for (const std::size_t group : spring.collider_groups) {
      if (!budget_.spend(kStepsToPrepare * rig_.avatar.collider_groups[group].size())) return;
      for (const std::size_t index : rig_.avatar.collider_groups[group]) {
        const Collider& collider = rig_.avatar.colliders[index];
        if (!rig_.nodes[collider.node].placed) continue;
        listed_.push_back(index);
        placed_.push_back(place_collider(collider, context_.rest().world[collider.node]));
      }
    }
    if (placed_.empty()) return;
    if (!spring.lists_roots) return check_chain(spring, bones_of_chain(rig_, hierarchy_, context_.rest(), spring));
    for (std::size_t i = 0; i < spring.joints.size(); ++i) {
      if (!budget_.spend(kStepsToPrepare * hierarchy_.subtree_size(spring.joints[i]))) return;
      check_chain(spring, bones_from_root(rig_, hierarchy_, context_.rest(), spring.joints[i], spring.settings[i]));
    }
  }

  [[nodiscard]] bool is_far(const RestPush& push) const {
    const double far = kFarForChain * push.reach;
    return std::isfinite(push.distance) &&
           push.distance >
               (body_height_ ? std::clamp(far, kNeverFar * *body_height_, kAlwaysFar * *body_height_) : far);
  }

  void check_chain(const Spring& spring, const std::vector<SwingingBone>& bones) {
    // A spring that swings the body lies in the body's colliders, and has been reported for that.
    if (std::ranges::any_of(bones, [&](const SwingingBone& bone) { return is_body_bone_[bone.node]; })) return;
    const std::vector<RestPush> pushes = rest_pushes(bones, placed_, budget_);
    std::optional<std::size_t> worst;
    for (std::size_t i = 0; i < pushes.size(); ++i) {
      const RestPush& push = pushes[i];
      // The leaf of a longer VRM 0.x chain mostly marks the tip, and nothing is drawn where its own tail is.
      if (!bones[i].tail_node && bones[i].carrier) continue;
      if (push.collider && is_far(push) && (!worst || push.distance > pushes[*worst].distance)) worst = i;
    }
    if (!worst) return;
    Pushed& pushed = pushed_[listed_[*pushes[*worst].collider]];
    pushed.roots.insert(bones.front().node);
    if (pushes[*worst].distance <= pushed.push.distance) return;
    pushed.spring = &spring;
    pushed.tail = bones[*worst].tail_node.value_or(bones[*worst].node);
    pushed.push = pushes[*worst];
  }

  void report(const Collider& collider, const Pushed& pushed) {
    constexpr std::array kShapes{"sphere", "capsule", "plane"};
    const std::string name = fmt::format("the {} collider on {}", kShapes.at(static_cast<std::size_t>(collider.shape)),
                                         node_label(rig_, collider.node));
    const bool is_plane = collider.shape == Collider::Shape::plane;
    std::string detail =
        is_plane
            ? fmt::format("the spring starts {} behind the plane", length_text(pushed.push.depth))
            : fmt::format("the spring starts {} {} the collider, whose radius is {}", length_text(pushed.push.depth),
                          collider.keeps_inside ? "outside" : "inside", length_text(collider.radius));
    if (pushed.roots.size() > 1) detail += fmt::format("; it pushes {} chains in all", pushed.roots.size());
    std::vector<NodeIndex> nodes{collider.node};
    std::ranges::copy_if(pushed.roots, std::back_inserter(nodes),
                         [&](NodeIndex root) { return root != collider.node; });
    Finding& finding =
        context_
            .add(Code::SPRING_INSIDE_COLLIDER, collider.pointer,
                 fmt::format("while nothing moves, {} pushes {} of {} by {}", name, node_label(rig_, pushed.tail),
                             pushed.spring->label, length_text(pushed.push.distance)))
            .with_subject(name)
            .with_detail(std::move(detail))
            .with_count(pushed.roots.size())
            .with_nodes(std::move(nodes));
    if (is_plane || collider.keeps_inside) {
      finding.help = fmt::format("in the spring bone settings of Blender or Unity, {}",
                                 is_plane ? "move or turn the plane until the whole spring is in front of it"
                                          : "enlarge or move the collider until it holds the whole spring");
    }
  }

  RuleContext& context_;
  const Rig& rig_;
  const Hierarchy& hierarchy_;
  std::optional<double> body_height_;  ///< The height is in metres, and is absent if there is no humanoid.
  std::vector<bool> is_body_bone_;
  StepBudget budget_{kCollisionSteps};
  std::vector<PlacedCollider> placed_;  ///< These are the colliders of the spring that is being checked.
  std::vector<std::size_t> listed_;     ///< Holds the position in `Avatar::colliders` for each entry of `placed_`.
  std::map<std::size_t, Pushed> pushed_;
};

}  // namespace

void check_spring_colliders(RuleContext& context) {
  const Rig& rig = context.rig();
  if (rig.avatar.colliders.empty()) return;
  const auto height = rig.humanoid ? skeleton_height(*rig.humanoid, context.rest()) : std::nullopt;
  // Radii are not scaled, so they cannot fit an avatar that is in the wrong units.
  if (!height || is_plausible_height(*height)) ColliderRule(context, height).run();
}

}  // namespace rigcheck
