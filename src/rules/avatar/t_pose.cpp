#include "rules/avatar/t_pose.hpp"

#include <algorithm>

#include "rig/humanoid_faults.hpp"

namespace rigcheck {
namespace {

using Origin = Humanoid::Origin;

constexpr double kClearlyOffTPose = to_radians(20);
constexpr double kFacesElsewhere = to_radians(60);
/// Two bones that are closer than this share of the leg's length have no sides, as the eyes of a cyclops have none.
constexpr double kLeastPairWidth = 0.005;

struct Facing {
  bool legs_are_off = false;
  bool arms_are_off = false;
  /// Toes point forward. They tell a turned body from swapped sides, and show one that is both.
  std::optional<Eigen::Vector3d> toes;

  [[nodiscard]] bool is_correct() const { return !legs_are_off && !arms_are_off && !(toes && toes->z() < -0.5); }
};

Facing facing_of(const HumanoidRest& rest) {
  const auto is_off = [&](Bone left) {
    const auto line = rest.line(on_side(left, Side::right), left);
    return line && angle_between(*line, Eigen::Vector3d::UnitX()) > kFacesElsewhere;
  };
  return {is_off(Bone::left_upper_leg), is_off(Bone::left_upper_arm), rest.line(Bone::left_foot, Bone::left_toes)};
}

/// Gives each bone that is clearly off the T-pose, after its angle in radians.
std::vector<std::pair<double, Bone>> limbs_off_t_pose(const HumanoidRest& rest) {
  const bool is_facing_correct = faces_correctly(rest);
  std::vector<std::pair<double, Bone>> off;
  for (const LimbSegment& segment : limb_segments()) {
    const auto direction = rest.line(segment.from, segment.to);
    if (!direction) continue;
    // If the body faces the wrong way, an arm need only be level.
    const double angle = is_facing_correct || segment.direction.y() != 0
                             ? angle_between(*direction, segment.direction)
                             : std::asin(std::min(std::abs(direction->y()), 1.0));
    if (angle > kClearlyOffTPose) off.emplace_back(angle, segment.from);
  }
  return off;
}

/// Gives the right bone that pairs with `bone`, if that is a left one.
std::optional<Bone> right_twin(const BoneInfo& bone) {
  constexpr std::string_view kLeft = "left";
  return bone.name.starts_with(kLeft) ? find_bone("right" + bone.name.substr(kLeft.size())) : std::nullopt;
}

/// Gives the left bone of each pair that is the wrong way round, with all the pairs below it. Only the topmost pair of
/// a finger or a limb is given.
std::vector<Bone> swapped_pairs(const HumanoidRest& rest) {
  const Humanoid& humanoid = rest.bones();
  PerBone<bool> is_swapped;
  for (const BoneInfo& info : all_bones()) {
    const auto right = right_twin(info);
    const auto line = right ? rest.line(*right, info.bone) : std::nullopt;
    if (!line || (rest.position(*right) - rest.position(info.bone)).norm() < kLeastPairWidth * rest.leg_length())
      continue;
    is_swapped[info.bone] = angle_between(*line, -Eigen::Vector3d::UnitX()) < kFacesElsewhere;
    // Collar bones may start just across the middle, and still lead to the right arms.
    for (auto above = info.parent; above && !is_swapped[info.bone]; above = info_of(*above).parent)
      is_swapped[*above] = false;
  }
  // A limb that crosses the body is posed, and its pairs are not swapped.
  PerBone<bool> is_explained;
  for (const auto& [angle, bone] : limbs_off_t_pose(rest)) is_explained[bone] = true;
  std::vector<Bone> swapped;
  for (const BoneInfo& info : all_bones()) {
    const auto right = right_twin(info);
    if (!right) continue;
    const auto parent = humanoid.parent_of(info.bone);
    const bool is_carried = parent && (is_explained[*parent] || is_swapped[*parent]);
    if (is_swapped[info.bone] && !is_carried) swapped.push_back(info.bone);
    is_explained[info.bone] = is_explained[info.bone] || is_explained[*right] || is_carried;
  }
  return swapped;
}

}  // namespace

bool faces_correctly(const HumanoidRest& rest) {
  return facing_of(rest).is_correct();
}

bool has_straight_legs(const HumanoidRest& rest) {
  return std::ranges::none_of(limbs_off_t_pose(rest), [](const auto& limb) {
    return limb.second >= Bone::left_upper_leg && limb.second <= Bone::right_toes;
  });
}

void check_facing(RuleContext& context, const HumanoidRest& rest) {
  const Facing facing = facing_of(rest);
  if (facing.is_correct()) return;
  const auto& [legs_are_off, arms_are_off, toes] = facing;
  const Humanoid& humanoid = rest.bones();
  const std::string_view front = humanoid.origin == Origin::vrm0 ? "-Z" : "+Z";
  const bool is_swapped = legs_are_off != arms_are_off || (legs_are_off && toes && toes->z() > 0.5);
  std::string message =
      fmt::format("the body faces away from {}{}", front, toes ? "" : ", or its left and right bones are swapped");
  if (is_swapped)
    message = fmt::format("its left and right {} are swapped",
                          legs_are_off == arms_are_off ? "bones" : (legs_are_off ? "legs" : "arms"));
  context.add(Code::HUMANOID_FACING_WRONG, humanoid.pointer, std::move(message))
      .with_help(fmt::format(
          "a VRM {} faces {} in the file, and \"left\" is its own left; turn the model, or assign the sides again",
          humanoid.origin == Origin::vrm0 ? "0.x" : "1.0", front));
}

void check_t_pose(RuleContext& context, const HumanoidRest& rest) {
  const Humanoid& humanoid = rest.bones();
  std::vector<std::pair<double, Bone>> off = limbs_off_t_pose(rest);
  if (off.empty()) return;
  std::ranges::stable_sort(off, [](const auto& a, const auto& b) {
    return std::round(to_degrees(a.first)) > std::round(to_degrees(b.first));
  });
  std::vector<NodeIndex> nodes;
  nodes.reserve(off.size());
  for (const auto& [angle, bone] : off) nodes.push_back(rest.node(bone));
  std::vector<std::string> others;
  for (const auto& [angle, bone] : std::span(off).subspan(1))
    others.push_back(fmt::format("{} by {:.0f}°", humanoid.name_of(bone), to_degrees(angle)));
  context
      .add(Code::HUMANOID_NOT_T_POSE, humanoid.pointer,
           fmt::format("at rest, {} is {:.0f}° off the T-pose", bone_label(context.rig(), humanoid, off[0].second),
                       to_degrees(off[0].first)))
      .with_detail(others.empty() ? "" : "also " + listed(others))
      .with_count(off.size())
      .with_nodes(std::move(nodes));
}

void check_sides(RuleContext& context, const HumanoidRest& rest) {
  if (!faces_correctly(rest)) return;
  const std::vector<Bone> swapped = swapped_pairs(rest);
  if (swapped.empty()) return;
  const Humanoid& humanoid = rest.bones();
  std::vector<NodeIndex> nodes;
  std::vector<std::string> others;
  for (const Bone left : swapped) {
    nodes.insert(nodes.end(), {rest.node(left), rest.node(*right_twin(info_of(left)))});
    if (left != swapped.front()) others.push_back(humanoid.name_of(left));
  }
  const Bone left = swapped.front();
  const Bone right = *right_twin(info_of(left));
  context
      .add(Code::HUMANOID_SIDES_SWAPPED, std::ranges::find(humanoid.entries, left, &Humanoid::Entry::bone)->pointer,
           fmt::format("{} is {} to the avatar's right of {}", bone_label(context.rig(), humanoid, left),
                       length_text(std::abs(rest.position(left).x() - rest.position(right).x())),
                       bone_label(context.rig(), humanoid, right)))
      .with_subject("the humanoid")
      .with_detail(others.empty() ? "" : "also on the wrong side: " + listed(others))
      .with_count(swapped.size())
      .with_nodes(std::move(nodes));
}

}  // namespace rigcheck
