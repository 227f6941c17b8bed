#include "import/humanoid/find_humanoid.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "import/humanoid/extremities.hpp"
#include "import/humanoid/limbs_by_name.hpp"
#include "import/humanoid/limbs_by_shape.hpp"
#include "import/humanoid/trunk.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

/// A trunk that leans further than this from the line of the legs is an animal's. An ape's leans about 45°.
constexpr double kMostLeanDegrees = 55;

class HumanoidSearch {
 public:
  explicit HumanoidSearch(const Skeleton& skeleton) : skeleton_(skeleton) {}

  FoundHumanoid run() {
    legs_ = named_pair(LimbKind::leg);
    arms_ = named_pair(LimbKind::arm);
    const bool needs_shape = !legs_ || !arms_ || !found_.lack.empty();
    const auto shaped = needs_shape && is_small_enough() ? limbs_by_shape(skeleton_) : std::nullopt;
    if (std::string build = animal_build(shaped); !build.empty()) {
      found_.is_animal = true;
      return refusal(std::move(build));
    }
    if (!found_.lack.empty()) return std::move(found_);
    if (shaped) add_shaped_limbs(*shaped);
    if (!legs_ && !arms_) return refusal(missing_limbs("arms and legs"));
    Humanoid& humanoid = found_.humanoid;
    assign(legs_, Bone::left_upper_leg, Bone::left_lower_leg, Bone::left_foot);
    assign(arms_, Bone::left_upper_arm, Bone::left_lower_arm, Bone::left_hand);
    if (find_trunk(skeleton_, humanoid)) found_.guesses.emplace_back("the head");
    if (!humanoid.has(Bone::hips)) return refusal("no joint joins its limbs as hips do");
    if (!humanoid.has(Bone::head) && is_by_shape_) return refusal("nothing above its arms is shaped like a head");
    find_extremities(skeleton_, humanoid);
    humanoid.origin = is_by_shape_ ? Humanoid::Origin::skeleton_shape : Humanoid::Origin::joint_names;
    if (!humanoid.has(Bone::head)) found_.lack = "no joint is named or placed like a head";
    if (!legs_ || !arms_) found_.lack = missing_limbs(legs_ ? "arms" : "legs");
    return std::move(found_);
  }

 private:
  [[nodiscard]] FoundHumanoid refusal(std::string cause) {
    found_.humanoid = {};
    found_.lack = std::move(cause);
    return std::move(found_);
  }

  [[nodiscard]] std::string missing_limbs(std::string_view limbs) const {
    constexpr std::size_t kFewestNodes = 10;
    const std::size_t nodes = skeleton_.rig.nodes.size();
    if (nodes < kFewestNodes) return fmt::format("it has only {}, which is too few for a body", counted(nodes, "node"));
    if (!half_pair_.empty()) return half_pair_;
    if (!is_small_enough())
      return fmt::format("no joints are named like two {}, and over {} are too many to search by shape", limbs,
                         limits::kSearchedJoints);
    return fmt::format("no joints are named or shaped like two {}, each with a joint in the middle", limbs);
  }

  std::optional<LimbPair> named_pair(LimbKind kind) {
    const std::string_view word = kind == LimbKind::leg ? "leg" : "arm";
    NamedLimb left = limb_by_name(skeleton_, kind, Side::left);
    NamedLimb right = limb_by_name(skeleton_, kind, Side::right);
    // Two joints that start in one place only lead from the spine to the limbs.
    if (left.limb && right.limb &&
        skeleton_.distance(left.limb->upper, right.limb->upper) <
            0.05 * skeleton_.distance(left.limb->upper, left.limb->lower)) {
      const NamedLimb outer_left = limb_by_name(skeleton_, kind, Side::left, left.limb->upper);
      const NamedLimb outer_right = limb_by_name(skeleton_, kind, Side::right, right.limb->upper);
      if (outer_left.limb && outer_right.limb) std::tie(left, right) = std::pair(outer_left, outer_right);
    }
    if (left.rival && right.rival && found_.lack.empty()) {
      const auto named = [&](NodeIndex node) {
        return fmt::format("{} ({})", quote(skeleton_.rig.nodes[node].name), node);
      };
      found_.lack = fmt::format("it has more than one left {}, from {} and from {}", word, named(left.limb->upper),
                                named(*left.rival));
    }
    if (left.limb && right.limb) return LimbPair{*left.limb, *right.limb};
    if (left.limb || right.limb) {
      half_pair_ = fmt::format("the {} from {} has no match on the other side", word,
                               node_label(skeleton_.rig, (left.limb ? left.limb : right.limb)->upper));
    }
    return std::nullopt;
  }

  [[nodiscard]] Vector3d across(const LimbPair& pair) const {
    return skeleton_.at[pair[0].upper] - skeleton_.at[pair[1].upper];
  }

  [[nodiscard]] bool overlap(const LimbPair& one, const LimbPair& other) const {
    return std::ranges::any_of(other, [&](const Limb& limb) {
      return skeleton_.is_at_or_above(one[0].upper, limb.last()) || skeleton_.is_at_or_above(limb.upper, one[0].last());
    });
  }

  [[nodiscard]] bool is_small_enough() const {
    const auto is_of_body = [&](NodeIndex node) { return skeleton_.is_of_body(node); };
    return static_cast<std::size_t>(std::ranges::count_if(skeleton_.rig.parents_first, is_of_body)) <=
           limits::kSearchedJoints;
  }

  void add_shaped_limbs(const ShapedLimbs& shaped) {
    if ((legs_ && overlap(*legs_, shaped.arms)) || (arms_ && overlap(*arms_, shaped.legs))) return;
    const Vector3d left = legs_ ? across(*legs_) : arms_ ? across(*arms_) : left_of(shaped);
    for (auto [pair, chosen, word] : {std::tuple{shaped.legs, &legs_, "the legs"}, {shaped.arms, &arms_, "the arms"}}) {
      if (*chosen) continue;
      if (across(pair).dot(left) < 0) std::swap(pair[0], pair[1]);
      *chosen = pair;
      found_.guesses.emplace_back(word);
    }

    is_by_shape_ = true;
  }

  /// Tells left from right by the names, else by the way that the feet point, else by glTF's front, which is +Z.
  [[nodiscard]] Vector3d left_of(const ShapedLimbs& limbs) const {
    const Vector3d first = across(limbs.legs).normalized();
    if (const auto side = skeleton_.names[limbs.legs[0].upper].side)
      return side == Side::left ? first : Vector3d(-first);
    const Vector3d front = first.cross((skeleton_.top_of(limbs.arms) - skeleton_.end_of(limbs.legs)).normalized());
    double ahead = 0.1 * front.z() - 0.05 * front.y();
    for (const Limb& leg : limbs.legs) {
      const double thigh = skeleton_.distance(leg.upper, leg.lower);
      if (!leg.end) continue;
      ahead += (skeleton_.at[leg.lower] - skeleton_.midway(leg.upper, *leg.end)).dot(front) / thigh / 2;
      for (const NodeIndex node : skeleton_.below(*leg.end))
        ahead += (skeleton_.at[node] - skeleton_.at[*leg.end]).dot(front) / thigh;
    }
    return ahead >= 0 ? first : Vector3d(-first);
  }

  [[nodiscard]] bool has_part(Part part) const {
    return std::ranges::count(skeleton_.names, part, &JointName::part) > 0;
  }

  /// Says what makes the body an animal's, or gives an empty text.
  [[nodiscard]] std::string animal_build(const std::optional<ShapedLimbs>& shaped) const {
    const bool is_named = legs_ && arms_;
    if (!is_named && !shaped) {
      if (!legs_ || !half_pair_.empty()) return "";
      return has_part(Part::wing)   ? "it has wings where a humanoid has arms"
             : has_part(Part::tail) ? "it has a tail and no arms"
                                    : "";
    }
    // A named human whose nodes hold a frame may be bowing or crawling, so more than its pose has to speak against it.
    if (is_named && !has_part(Part::tail) && !(skeleton_.is_bound && skeleton_.has_weights)) return "";
    const LimbPair& legs = is_named ? *legs_ : shaped->legs;
    const Vector3d trunk = skeleton_.top_of(is_named ? *arms_ : shaped->arms) - skeleton_.top_of(legs);
    const Vector3d leg = skeleton_.top_of(legs) - skeleton_.end_of(legs);
    const double degrees = to_degrees(angle_between(trunk, leg));
    const bool is_seated = trunk.normalized().y() > 0.85;
    const bool is_level = std::abs(trunk.normalized().y()) < 0.35 && leg.normalized().y() > 0.5;
    if (is_level) return "it is built like an animal, with its trunk level above its legs";
    if (degrees <= kMostLeanDegrees || is_seated) return "";
    return fmt::format("it is built like an animal, with its trunk at {:.0f}° to its legs", degrees);
  }

  void assign(const std::optional<LimbPair>& pair, Bone upper, Bone lower, Bone end) {
    if (!pair) return;
    for (const Side side : kSides) {
      const Limb& limb = pair->at(static_cast<std::size_t>(side));
      found_.humanoid.assign(on_side(upper, side), limb.upper);
      found_.humanoid.assign(on_side(lower, side), limb.lower);
      if (limb.end) found_.humanoid.assign(on_side(end, side), limb.end);
    }
  }

  const Skeleton& skeleton_;
  FoundHumanoid found_;
  std::optional<LimbPair> legs_;
  std::optional<LimbPair> arms_;
  std::string half_pair_;  ///< This says which limb was found on one side only.
  bool is_by_shape_ = false;
};

}  // namespace

FoundHumanoid find_humanoid(const Skeleton& skeleton) {
  return HumanoidSearch(skeleton).run();
}

}  // namespace rigcheck
