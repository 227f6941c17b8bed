#include "rig/humanoid.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/spelling.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

std::vector<BoneInfo> make_bones() {
  using enum Bone;
  std::vector<BoneInfo> bones;
  const auto add = [&](const std::string& name, std::optional<Bone> parent, bool is_required = false) -> BoneInfo& {
    return bones.emplace_back(BoneInfo{static_cast<Bone>(bones.size()), name, name, parent, is_required});
  };
  const auto word = [](Side side) { return std::string(side == Side::left ? "left" : "right"); };
  add("hips", std::nullopt, true);
  add("spine", hips, true);
  add("chest", spine);
  add("upperChest", chest).needs_parent = true;
  add("neck", upper_chest);
  add("head", neck, true);
  for (const char* name : {"leftEye", "rightEye", "jaw"}) add(name, head);
  for (const Side side : kSides) {
    add(word(side) + "UpperLeg", hips, true);
    for (const std::string_view part : {"LowerLeg", "Foot", "Toes"})
      add(word(side).append(part), bones.back().bone, part != "Toes");
  }
  for (const Side side : kSides) {
    add(word(side) + "Shoulder", upper_chest);
    for (const char* part : {"UpperArm", "LowerArm", "Hand"}) add(word(side) + part, bones.back().bone, true);
  }
  constexpr std::array kSegments{"Proximal", "Intermediate", "Distal"};
  constexpr std::array kThumbSegments{"Metacarpal", "Proximal", "Distal"};
  for (const Side side : kSides) {
    for (const std::string_view finger : {"Thumb", "Index", "Middle", "Ring", "Little"}) {
      const std::string stem = word(side).append(finger);
      for (std::size_t i = 0; i < 3; ++i) {
        BoneInfo& bone = add(stem + (finger == "Thumb" ? kThumbSegments : kSegments).at(i),
                             i == 0 ? on_side(left_hand, side) : bones.back().bone);
        bone.old_name = stem + kSegments.at(i);
        bone.needs_parent = i > 0;
      }
    }
  }
  return bones;
}

}  // namespace

Bone on_side(Bone bone, Side side) {
  constexpr int kBonesInLimb = 4;
  if (side == Side::left) return bone;
  return static_cast<Bone>(static_cast<int>(bone) + (bone == Bone::left_eye ? 1 : kBonesInLimb));
}

std::optional<Side> side_of(Bone bone) {
  const std::string& name = info_of(bone).name;
  if (name.starts_with("left")) return Side::left;
  return name.starts_with("right") ? std::optional(Side::right) : std::nullopt;
}

Bone opposite(Bone bone) {
  const auto side = side_of(bone);
  if (!side) return bone;
  const std::string& name = info_of(bone).name;
  return find_bone(side == Side::left ? "right" + name.substr(4) : "left" + name.substr(5)).value();
}

Bone on_left(Bone bone) {
  return side_of(bone) == Side::right ? opposite(bone) : bone;
}

Bone finger_bone(Side side, std::size_t finger, std::size_t segment) {
  return static_cast<Bone>(static_cast<std::size_t>(Bone::right_hand) + 1 + (side == Side::left ? 0 : 15) + 3 * finger +
                           segment);
}

std::span<const BoneInfo> all_bones() {
  static const std::vector<BoneInfo> kBones = make_bones();
  return kBones;
}

const BoneInfo& info_of(Bone bone) {
  return all_bones()[static_cast<std::size_t>(bone)];
}

std::optional<Bone> find_bone(std::string_view name, bool is_old) {
  const auto found = std::ranges::find(all_bones(), name, is_old ? &BoneInfo::old_name : &BoneInfo::name);
  return found == all_bones().end() ? std::nullopt : std::optional(found->bone);
}

std::string bone_name_help(std::string_view unknown) {
  std::vector<std::string_view> names;
  for (const BoneInfo& bone : all_bones()) names.emplace_back(bone.name);
  const auto nearest = nearest_word(unknown, names);
  return nearest ? did_you_mean(*nearest) : R"(use a VRM 1.0 name, such as "hips" or "leftUpperArm")";
}

const std::string& Humanoid::name_of(Bone bone) const {
  return origin == Origin::vrm0 ? info_of(bone).old_name : info_of(bone).name;
}

std::optional<Bone> Humanoid::parent_of(Bone bone) const {
  std::optional<Bone> parent = info_of(bone).parent;
  while (parent && !has(*parent)) parent = info_of(*parent).parent;
  return parent;
}

void Humanoid::assign(Bone bone, std::optional<NodeIndex> node, std::string entry_pointer) {
  if (!has(bone)) nodes[bone] = node;
  entries.push_back({bone, node, std::move(entry_pointer)});
}

std::optional<Bone> end_of(const Humanoid& humanoid, Bone bone) {
  for (const Side side : kSides) {
    const Bone middle = finger_bone(side, 2, 0);
    if (bone == on_side(Bone::left_hand, side) && humanoid.has(middle)) return middle;
  }
  // Where a bone has several children, the one that carries on its line comes first in the bone list.
  for (const BoneInfo& info : all_bones()) {
    if (bone != Bone::head && humanoid.has(info.bone) && humanoid.parent_of(info.bone) == bone) return info.bone;
  }
  return std::nullopt;
}

}  // namespace rigcheck
