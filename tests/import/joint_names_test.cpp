#include "import/humanoid/joint_names.hpp"

#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "rig/humanoid_faults.hpp"

namespace rigcheck {
namespace {

using Names = std::vector<std::string>;

/// In the limbs, {} stands for the side.
struct Convention {
  const char* name;
  Names torso;  ///< From the hips to the head; the arms hang on the third from last.
  Names arm;
  Names leg;
  Names sides;
};

NodeIndex add_chain(Rig& rig, std::optional<NodeIndex> parent, const Names& names, const std::string& side = "") {
  for (const std::string& name : names) {
    rig.nodes.push_back({fmt::format(fmt::runtime(name), side), parent, {}});
    parent = rig.nodes.size() - 1;
  }
  rig.parents_first = order_parents_first(rig.nodes);
  return *parent;
}

Rig skeleton_of(const Convention& names) {
  Rig rig;
  const NodeIndex head = add_chain(rig, std::nullopt, names.torso);
  for (const std::string& side : names.sides) {
    add_chain(rig, head - 2, names.arm, side);
    add_chain(rig, 0, names.leg, side);
  }
  return rig;
}

const std::vector<Convention> kConventions{
    {"VRoid",
     {"J_Bip_C_Hips", "J_Bip_C_Spine", "J_Bip_C_Chest", "J_Bip_C_Neck", "J_Bip_C_Head"},
     {"J_Bip_{}_Shoulder", "J_Bip_{}_UpperArm", "J_Bip_{}_LowerArm", "J_Bip_{}_Hand"},
     {"J_Bip_{}_UpperLeg", "J_Bip_{}_LowerLeg", "J_Bip_{}_Foot", "J_Bip_{}_ToeBase"},
     {"L", "R"}},
    {"Mixamo",
     {"mixamorig:Hips", "mixamorig:Spine", "mixamorig:Spine1", "mixamorig:Spine2", "mixamorig:Neck", "mixamorig:Head"},
     {"mixamorig:{}Shoulder", "mixamorig:{}Arm", "mixamorig:{}ForeArm", "mixamorig:{}Hand"},
     {"mixamorig:{}UpLeg", "mixamorig:{}Leg", "mixamorig:{}Foot", "mixamorig:{}ToeBase"},
     {"Left", "Right"}},
    {"Mixamo in capitals",
     {"HERO_HIPS", "HERO_SPINE", "HERO_SPINE1", "HERO_NECK", "HERO_HEAD"},
     {"HERO_{}SHOULDER", "HERO_{}ARM", "HERO_{}FOREARM", "HERO_{}HAND"},
     {"HERO_{}UPLEG", "HERO_{}LEG", "HERO_{}FOOT", "HERO_{}TOEBASE"},
     {"LEFT", "RIGHT"}},
    {"Unreal",
     {"pelvis", "spine_01", "spine_02", "spine_03", "neck_01", "head"},
     {"clavicle_{}", "upperarm_{}", "lowerarm_{}", "hand_{}"},
     {"thigh_{}", "calf_{}", "foot_{}", "ball_{}"},
     {"l", "r"}},
    {"Rigify",
     {"DEF-spine", "DEF-spine.001", "DEF-spine.002", "DEF-spine.003", "DEF-spine.004", "DEF-spine.006"},
     {"DEF-shoulder.{}", "DEF-upper_arm.{}", "DEF-forearm.{}", "DEF-hand.{}"},
     {"DEF-thigh.{}", "DEF-shin.{}", "DEF-foot.{}", "DEF-toe.{}"},
     {"L", "R"}},
    {"Biped",
     {"Bip01 Pelvis", "Bip01 Spine", "Bip01 Spine1", "Bip01 Neck", "Bip01 Head"},
     {"Bip01 {} Clavicle", "Bip01 {} UpperArm", "Bip01 {} Forearm", "Bip01 {} Hand"},
     {"Bip01 {} Thigh", "Bip01 {} Calf", "Bip01 {} Foot", "Bip01 {} Toe0"},
     {"L", "R"}},
};

TEST(JointNames, EachConventionGivesTheWholeBody) {
  using enum Bone;
  for (const Convention& names : kConventions) {
    SCOPED_TRACE(names.name);
    const Humanoid found = humanoid_from_names(skeleton_of(names)).humanoid;
    EXPECT_EQ(found.nodes[hips], 0U);
    EXPECT_EQ(found.nodes[spine], 1U);
    EXPECT_EQ(found.nodes[neck], names.torso.size() - 2);
    NodeIndex node = names.torso.size() - 1;
    EXPECT_EQ(found.nodes[head], node);
    for (const Side side : kSides) {
      for (const Bone bone : {left_shoulder, left_upper_arm, left_lower_arm, left_hand, left_upper_leg, left_lower_leg,
                              left_foot, left_toes}) {
        EXPECT_EQ(found.nodes[on_side(bone, side)], ++node) << info_of(on_side(bone, side)).name;
      }
    }
  }
}

TEST(JointNames, ControlsAndTwistBonesAreNotBones) {
  Rig rig = skeleton_of(kConventions[3]);
  const Humanoid plain = humanoid_from_names(rig).humanoid;
  add_chain(rig, 0, {"ik_foot_l", "ik_hand_l", "thigh_twist_01_l"});
  const NamedHumanoid found = humanoid_from_names(rig);
  EXPECT_EQ(found.ambiguous, Names());
  for (const BoneInfo& info : all_bones()) EXPECT_EQ(found.humanoid.nodes[info.bone], plain.nodes[info.bone]);
}

TEST(JointNames, TwoCandidatesAreNamedAndNeitherIsTaken) {
  Rig rig = skeleton_of(kConventions[3]);
  add_chain(rig, 0, {"spare_hand_l"});
  const NamedHumanoid found = humanoid_from_names(rig);
  EXPECT_FALSE(found.humanoid.has(Bone::left_hand));
  ASSERT_EQ(found.ambiguous.size(), 1U);
  EXPECT_NE(found.ambiguous[0].find("spare_hand_l"), std::string::npos);
}

TEST(JointNames, TheHierarchyHasToBearANameOut) {
  Rig rig = skeleton_of(kConventions[3]);
  rig.nodes[*humanoid_from_names(rig).humanoid.nodes[Bone::left_foot]].parent = 0;
  rig.parents_first = order_parents_first(rig.nodes);
  EXPECT_EQ(missing_required_bones(humanoid_from_names(rig).humanoid), Names({"leftUpperLeg", "leftLowerLeg"}));
}

}  // namespace
}  // namespace rigcheck
