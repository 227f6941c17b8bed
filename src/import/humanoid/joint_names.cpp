#include "import/humanoid/joint_names.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

using Words = std::initializer_list<std::string_view>;

struct JointName {
  std::string key;  ///< The key is the name in lower case, with no side and no separator.
  std::optional<Side> side;
  bool is_helper = false;  ///< A helper is a control, a twist bone or a tip.
  /// A node is outranked if no skin uses it, or if it is Rigify's copy of a deforming bone.
  bool is_outranked = false;
};

JointName parse_joint_name(std::string_view name) {
  JointName parsed;
  for (const std::string& word : split_words(name.substr(name.find_last_of(":|") + 1))) {
    const auto is_any = [&](Words words) { return std::ranges::count(words, word) > 0; };
    parsed.is_helper |=
        is_any({"ik", "fk", "mch", "ctrl", "control", "pole", "target", "twist", "roll", "tweak", "end", "nub", "tip"});
    parsed.is_outranked |= word == "org";
    if (is_any({"l", "left", "r", "right"})) {
      parsed.side = word[0] == 'l' ? Side::left : Side::right;
    } else if (!is_any({"bone", "joint", "jnt"})) {
      parsed.key += word;
    }
  }
  for (const std::string_view word : {"left", "right"}) {
    const std::size_t place = parsed.side ? std::string::npos : parsed.key.rfind(word);
    if (place == std::string::npos) continue;
    parsed.side = word == "left" ? Side::left : Side::right;
    parsed.key.erase(place, word.size());
  }
  return parsed;
}

std::string_view without_number(std::string_view key) {
  return key.substr(0, key.find_last_not_of("0123456789") + 1);
}

bool ends_with_any(std::string_view key, Words words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return key.ends_with(word); });
}

class NameSearch {
 public:
  explicit NameSearch(const Rig& rig) : rig_(rig), hierarchy_(rig) {
    result_.humanoid.origin = Humanoid::Origin::joint_names;
    std::vector<bool> is_joint(rig.nodes.size(), rig.skins.empty());
    for (const Skin& skin : rig.skins) {
      for (const NodeIndex joint : skin.joints) is_joint[joint] = true;
    }
    for (const Node& node : rig.nodes) {
      names_.push_back(parse_joint_name(node.name));
      names_.back().is_outranked |= !is_joint[names_.size() - 1];
    }
  }

  NamedHumanoid run() {
    for (const Side side : kSides) find_limbs(side);
    find_torso();
    for (const Side side : kSides) find_extremities(side);
    if (has(Bone::head)) choose(Bone::jaw, std::nullopt, {"jaw"}, below(Bone::head));
    return std::move(result_);
  }

 private:
  using Test = std::function<bool(NodeIndex)>;

  [[nodiscard]] bool has(Bone bone) const { return result_.humanoid.has(bone); }
  [[nodiscard]] NodeIndex node(Bone bone) const { return result_.humanoid.nodes[bone].value(); }
  [[nodiscard]] Test below(Bone bone) const {
    return [this, bone](NodeIndex index) { return has(bone) && hierarchy_.is_ancestor(node(bone), index); };
  }
  /// Makes a test for whether a node is above each of `bones` that has been found.
  [[nodiscard]] Test above(std::vector<Bone> bones) const {
    return [this, bones = std::move(bones)](NodeIndex index) {
      return std::ranges::all_of(bones,
                                 [&](Bone bone) { return !has(bone) || hierarchy_.is_ancestor(index, node(bone)); });
    };
  }

  /// Assigns `bone` to the node that fits and whose name ends with the earliest of `words`. If several tie, the bone is
  /// noted as ambiguous instead.
  void choose(Bone bone, std::optional<Side> side, Words words, const Test& fits) {
    for (const bool outranked : {false, true}) {
      for (const std::string_view word : words) {
        std::vector<std::string> labels;
        NodeIndex found = 0;
        for (NodeIndex index = 0; index < names_.size(); ++index) {
          const JointName& name = names_[index];
          if (name.is_helper || name.is_outranked != outranked || name.side != side || !name.key.ends_with(word) ||
              !fits(index))
            continue;
          labels.push_back(fmt::format("{} ({})", quote(rig_.nodes[index].name), index));
          found = index;
        }
        if (labels.size() == 1) result_.humanoid.assign(bone, found);
        if (labels.size() > 1)
          result_.ambiguous.push_back(fmt::format("{} could be {}", info_of(bone).name, listed(labels, "or", 4)));
        if (!labels.empty()) return;
      }
    }
  }

  /// Works from the foot and the hand inward, since names such as "Arm" and "Leg" tell little until the hierarchy
  /// narrows them.
  void find_limbs(Side side) {
    using enum Bone;
    const auto link = [&](Bone bone, Bone child, Words words) {
      if (has(on_side(child, side))) choose(on_side(bone, side), side, words, above({on_side(child, side)}));
    };
    choose(on_side(left_foot, side), side, {"foot", "ankle"}, above({}));
    link(left_lower_leg, left_foot, {"lowerleg", "calf", "shin", "knee"});
    if (!has(on_side(left_lower_leg, side))) find_plain_leg(side);
    link(left_upper_leg, left_lower_leg, {"upperleg", "upleg", "thigh", "leg"});
    choose(on_side(left_hand, side), side, {"hand", "wrist"}, above({}));
    link(left_lower_arm, left_hand, {"lowerarm", "forearm", "elbow"});
    link(left_upper_arm, left_lower_arm, {"upperarm", "arm"});
    link(left_shoulder, left_upper_arm, {"shoulder", "clavicle", "collar"});
  }

  /// Mixamo calls the shin "Leg", and the thigh "UpLeg".
  void find_plain_leg(Side side) {
    const Bone foot = on_side(Bone::left_foot, side);
    if (!has(foot)) return;
    choose(on_side(Bone::left_lower_leg, side), side, {"leg"}, [&](NodeIndex index) {
      return above({foot})(index) && !ends_with_any(names_[index].key, {"upleg", "upperleg"});
    });
  }

  void find_torso() {
    using enum Bone;
    // Rigify calls every bone from the hips to the head "spine", and numbers them.
    choose(head, std::nullopt, {"head", "spine006"}, above({}));
    if (!has(head)) return;
    const Test carries_legs = above({left_upper_leg, right_upper_leg, head});
    choose(hips, std::nullopt, {"hips", "pelvis", "hip", "spine"}, carries_legs);
    if (!has(hips)) return;
    std::vector<NodeIndex> back;
    std::optional<NodeIndex> lowest_neck;
    for (NodeIndex index = *rig_.nodes[node(head)].parent; index != node(hips); index = *rig_.nodes[index].parent) {
      const std::string_view word = without_number(names_[index].key);
      const bool carries_arms = above({left_upper_arm, right_upper_arm})(index);
      if (word.ends_with("neck") || (word.ends_with("spine") && !carries_arms)) {
        lowest_neck = index;
      } else if (ends_with_any(word, {"spine", "chest", "torso"}) && carries_arms) {
        back.insert(back.begin(), index);
      }
    }
    // Biped hangs the thighs on its first spine bone, which then has to turn with the hips.
    if (back.size() > 1 && has(left_upper_leg) && carries_legs(back.front())) back.erase(back.begin());
    if (!back.empty()) result_.humanoid.assign(spine, back.front());
    if (back.size() > 1) result_.humanoid.assign(chest, back[back.size() / 2]);
    if (back.size() > 2) result_.humanoid.assign(upper_chest, back.back());
    if (lowest_neck && (back.empty() || hierarchy_.is_ancestor(back.back(), *lowest_neck)))
      result_.humanoid.assign(neck, lowest_neck);
  }

  void find_extremities(Side side) {
    using enum Bone;
    choose(on_side(left_toes, side), side, {"toes", "toebase", "toe", "toe0", "ball"}, below(on_side(left_foot, side)));
    choose(on_side(left_eye, side), side, {"eye"}, below(head));
    const Bone hand = on_side(left_hand, side);
    if (!has(hand)) return;
    const std::size_t first = hierarchy_.position(node(hand));
    std::array<std::vector<NodeIndex>, 5> chains;
    for (std::size_t i = first + 1; i < first + hierarchy_.subtree_size(node(hand)); ++i) {
      const NodeIndex index = rig_.parents_first[i];
      const auto finger = finger_of(names_[index]);
      if (!finger) continue;
      std::vector<NodeIndex>& chain = chains.at(*finger);
      if (chain.size() == 3 || (!chain.empty() && !hierarchy_.is_ancestor(chain.back(), index))) continue;
      result_.humanoid.assign(finger_bone(side, *finger, chain.size()), index);
      chain.push_back(index);
    }
  }

  static std::optional<std::size_t> finger_of(const JointName& name) {
    const auto holds = [&](std::string_view word) { return name.key.find(word) != std::string::npos; };
    if (name.is_helper || name.is_outranked) return std::nullopt;
    if (holds("thumb")) return 0;
    if (holds("metacarpal") || holds("palm")) return std::nullopt;
    // Biped numbers the fingers from Finger0, which is the thumb.
    for (const auto& [word, finger] : {std::pair{"index", 1U},
                                       {"middle", 2U},
                                       {"ring", 3U},
                                       {"little", 4U},
                                       {"pinky", 4U},
                                       {"finger0", 0U},
                                       {"finger1", 1U},
                                       {"finger2", 2U},
                                       {"finger3", 3U},
                                       {"finger4", 4U}}) {
      if (holds(word)) return finger;
    }
    return std::nullopt;
  }

  const Rig& rig_;
  Hierarchy hierarchy_;
  std::vector<JointName> names_;
  NamedHumanoid result_;
};

}  // namespace

NamedHumanoid humanoid_from_names(const Rig& rig) {
  return NameSearch(rig).run();
}

}  // namespace rigcheck
