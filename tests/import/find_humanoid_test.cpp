// Finding the humanoid, through `inspect` and `bake`. A figure's own names say which node should be which bone.

#include "base/text/text.hpp"
#include "support/figure.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

using Names = std::vector<std::string>;
using BoneMap = std::map<std::string, NodeIndex>;

class FindingBones : public Figures {
 protected:
  BoneMap found_in(const Figure& figure) {
    write("body.gltf", figure);
    BoneMap bones;
    for (const JsonRef node : parse(folder.run("inspect body.gltf --format json").out)["nodes"]) {
      if (node["bone"]) bones[std::string(node["bone"].text())] = node["node"].index().value();
    }
    return bones;
  }

  static BoneMap whole_body() {
    const Figure figure;
    BoneMap bones;
    for (NodeIndex node = 1; node < figure.rig.nodes.size(); ++node) bones[figure.rig.nodes[node].name] = node;
    return bones;
  }

  void expect_refused(const Figure& figure, std::string_view cause) {
    EXPECT_EQ(found_in(figure), BoneMap());
    expect_refusal("body.gltf --motion $TESTDATA/mannequin.gltf", 1, cause);
  }
};

/// In the limbs, {} stands for the side.
struct Convention {
  const char* trunk;
  const char* limbs;
  const char* sides;
};

Names names_of(const Convention& convention) {
  Names names{"Root"};
  for (const std::string& name : split(convention.trunk)) names.push_back(name);
  for (const std::string& side : split(convention.sides)) {
    for (const std::string& name : split(convention.limbs)) names.push_back(fmt::format(fmt::runtime(name), side));
  }
  return names;
}

TEST_F(FindingBones, EachConventionGivesTheWholeBodyByName) {
  for (const Convention& convention : std::initializer_list<Convention>{
           {"J_Bip_C_Hips,J_Bip_C_Spine,J_Bip_C_Chest,J_Bip_C_Neck,J_Bip_C_Head",
            "J_Bip_{}_Shoulder,J_Bip_{}_UpperArm,J_Bip_{}_LowerArm,J_Bip_{}_Hand,J_Bip_{}_UpperLeg,J_Bip_{}_LowerLeg,J_"
            "Bip_{}_Foot,J_Bip_{}_ToeBase",
            "L,R"},
           {"rig:Hips_01,rig:Spine_02,rig:Spine1_03,rig:Neck_04,rig:Head_05",
            "rig:{}Shoulder_06,rig:{}Arm_07,rig:{}ForeArm_08,rig:{}Hand_09,rig:{}UpLeg_010,rig:{}Leg_011,rig:{}Foot_"
            "012,rig:{}ToeBase_013",
            "Left,Right"},
           {"HERO_HIPS,HERO_SPINE,HERO_SPINE1,HERO_NECK,HERO_HEAD",
            "HERO_{}SHOULDER,HERO_{}ARM,HERO_{}FOREARM,HERO_{}HAND,HERO_{}UPLEG,HERO_{}LEG,HERO_{}FOOT,HERO_{}TOEBASE",
            "LEFT,RIGHT"},
           {"pelvis,spine_01,spine_02,neck_01,head",
            "clavicle_{},upperarm_{},lowerarm_{},hand_{},thigh_{},calf_{},foot_{},ball_{}", "l,r"},
           {"Bip01FBXASC032Pelvis,Bip01 Spine,Bip01 Spine1,Bip01 Neck,Bip01FBXASC032Head",
            "Bip01 {} Clavicle,Bip01FBXASC032{}FBXASC032UpperArm,Bip01 {} Forearm,Bip01 {} Hand,Bip01 {} Thigh,Bip01 "
            "{} Calf,Bip01 {} Foot,Bip01 {} Toe0",
            "L,R"},
           {"pelvis,spine1,spine2,neck,head", "{}_collar,{}_shoulder,{}_elbow,{}_wrist,{}_hip,{}_knee,{}_ankle,{}_foot",
            "left,right"},
           {"root,thorax,upperback,neck,head", "{}clavicle,{}humerus,{}radius,{}wrist,{}femur,{}tibia,{}foot,{}toes",
            "l,r"},
           {"hip,abdomenLower,chestUpper,neckLower,head",
            "{}Collar,{}ShldrBend,{}ForearmBend,{}Hand,{}ThighBend,{}Shin,{}Foot,{}Toe", "l,r"},
           {"spine,spine.001,spine.003,spine.004,spine.006",
            "shoulder.{},upper_arm.{},forearm.{},hand.{},thigh.{},shin.{},foot.{},toe.{}", "L,R"},
           {"R2_Hip,R2_Waist,R2_Spine01,R2_NeckTwist01,R2_Head",
            "R2_{}_Clavicle,R2_{}_Upperarm,R2_{}_Forearm,R2_{}_Hand,R2_{}_Thigh,R2_{}_Calf,R2_{}_Foot,R2_{}_ToeBase",
            "L,R"},
           {"RigPelvis,RigSpine1,RigRibcage,RigNeck,RigHead",
            "Rig{}ArmCollarbone,Rig{}Arm1,Rig{}Arm2,Rig{}ArmPalm,Rig{}Leg1,Rig{}Leg2,Rig{}LegAnkle,Rig{}LegDigit11",
            "L,R"},
           {"CTRL_Pelvis,CTRL_Spine,CTRL_Chest,CTRL_Neck,CTRL_Head",
            "CTRL_Collar.{},CTRL_Humerus.{},CTRL_Forearm.{},CTRL_Hand.{},CTRL_Femur.{},CTRL_Shin.{},CTRL_Foot.{},CTRL_"
            "Toe.{}",
            "L,R"},
           {"Root1,Spine1,Chest,Neck,Head", "Clavicle{},Shoulder{},Elbow{},Hand{},Leg{},Foreleg{},Ankle{},Foot{}",
            "l,r"},
           {"下半身,上半身,上半身2,首,頭", "{}肩,{}腕,{}ひじ,{}手首,{}足,{}ひざ,{}足首,{}つま先", "左,右"}}) {
    EXPECT_EQ(found_in(Figure().rename(names_of(convention)).bind()), whole_body()) << convention.trunk;
    EXPECT_FALSE(mentions(bake("body.gltf --motion $TESTDATA/mannequin.gltf").err, "a guess")) << convention.trunk;
  }
}

TEST_F(FindingBones, TheShapeDecidesWhereNamesSayNothingAndThatIsSaid) {
  for (const double facing : {0, 90, 180}) {
    EXPECT_EQ(found_in(Figure().turn("Root", facing, kY).drop_names().bind()), whole_body()) << facing;
    EXPECT_TRUE(mentions(bake("body.gltf --motion $TESTDATA/mannequin.gltf").err, "so that is a guess"));
  }
  EXPECT_EQ(found_in(Figure().turn("leftUpperArm", -70, kZ).turn("rightUpperLeg", -30, kX).drop_names()), whole_body());
}

TEST_F(FindingBones, TipsAboveANamelessHeadAreNotTheHead) {
  EXPECT_EQ(found_in(Figure().add("top", "head", {0, 1.75, 0}).add("tip", "top", {0, 1.95, 0}).drop_names()),
            whole_body());
}

TEST_F(FindingBones, LongEarsAreNoLimbs) {
  Figure figure;
  for (const double x : {0.05, -0.05}) {
    const std::string ear = fmt::format("{}", x);
    figure.add(ear + "a", "head", {x, 1.6, 0})
        .add(ear + "b", ear + "a", {2 * x, 2, 0})
        .add(ear + "c", ear + "b", {3 * x, 2.4, 0});
  }
  EXPECT_EQ(found_in(figure.drop_names().bind()), whole_body());
}

TEST_F(FindingBones, ControlsAndTheHalvesOfSplitBonesArePassedOver) {
  Figure figure;
  for (const std::string side : {"left", "right"}) {
    const double x = side == "left" ? 1 : -1;
    figure.add(side + "UpperLeg.001", side + "UpperLeg", {0.1 * x, 0.7, 0})
        .hang(side + "LowerLeg", side + "UpperLeg.001");
    figure.add(side + "LowerArmTwist", side + "LowerArm", {0.6 * x, 1.4, 0})
        .hang(side + "Hand", side + "LowerArmTwist");
    figure.add(side + "Foot_IK", "Root", {0.1 * x, 0.1, 0}).add(side + "HandSlot", side + "Hand", {0.8 * x, 1.4, 0});
  }
  EXPECT_EQ(found_in(figure), whole_body());
}

TEST_F(FindingBones, ABoneThatStartsHalfwayDownGivesWayToItsTwistBone) {
  Figure figure;
  figure.add("thigh_stretch.l", "hips", {0.1, 0.7, 0}).hang("leftLowerLeg", "thigh_stretch.l");
  figure.rig.nodes[figure.node("leftUpperLeg")].name = "thigh_twist.l";
  EXPECT_EQ(found_in(figure.bind()), whole_body());
}

TEST_F(FindingBones, NamelessArmsMayDifferInWhatTheyHold) {
  Figure figure;
  for (const char* name : {"leftShoulder", "rightShoulder", "rightHand"}) {
    for (const Node& node : figure.rig.nodes) {
      if (node.parent == figure.node(name)) figure.hang(node.name, "chest");
    }
    figure.rig.nodes[figure.node(name)] = {"", 0, {}};
  }
  BoneMap found = found_in(figure.drop_names());
  for (const char* bone : {"head", "leftUpperArm", "rightLowerArm"}) EXPECT_EQ(found[bone], whole_body()[bone]) << bone;
}

TEST_F(FindingBones, AHandFarFromItsWristIsTheKnuckles) {
  for (const auto& [length, is_wrist] : {std::pair{0.05, false}, {0.12, true}}) {
    Figure figure = Figure()
                        .add("leftWrist", "leftLowerArm", {0.75, 1.4, 0})
                        .hang("leftHand", "leftWrist")
                        .move("leftHand", length * kX);
    EXPECT_EQ(found_in(figure)["leftHand"], figure.node(is_wrist ? "leftWrist" : "leftHand"));
  }
}

TEST_F(FindingBones, AMeshThatIsCalledAHandIsNone) {
  Figure figure;
  for (const char* name : {"leftHand", "rightHand"}) figure.rig.nodes[figure.node(name)].name = "Tip";
  figure.bind().add("Hand.L", "Root", {0.7, 1.3, 0});
  const BoneMap found = found_in(figure);
  EXPECT_TRUE(found.contains("leftLowerArm"));
  EXPECT_FALSE(found.contains("leftHand"));
  bake("body.gltf --motion $TESTDATA/mannequin.gltf --sit $TESTDATA/chair.gltf --sit-arms");
}

TEST_F(FindingBones, FeetMayHangOnTheRootAndLegsBesideTheHips) {
  Figure figure;
  for (const char* name : {"leftFoot", "rightFoot", "leftUpperLeg", "rightUpperLeg"}) figure.hang(name, "Root");
  EXPECT_EQ(found_in(figure.bind()), whole_body());
  BoneMap unnamed = found_in(figure.drop_names());
  for (const char* bone : {"hips", "leftUpperLeg", "leftFoot", "rightFoot", "rightHand"})
    EXPECT_EQ(unnamed[bone], whole_body()[bone]) << bone;
}

TEST_F(FindingBones, AnAnimalIsRefusedButAHumanWhoBowsIsNot) {
  Figure figure;
  figure.turn("spine", 90, kX).turn("leftUpperArm", -90, kY).turn("rightUpperArm", 90, kY);
  EXPECT_EQ(found_in(figure), whole_body());
  expect_refused(figure.bind(), "is no humanoid: it is built like an animal");
  expect_refused(figure.drop_names(), "is no humanoid: it is built like an animal");
}

TEST_F(FindingBones, ARefusalNamesItsCause) {
  Figure twice;
  for (const Node& node : Figure().rig.nodes) {
    if (!node.parent) continue;
    const Figure one;
    const std::string parent = node.parent == 0U ? "Root" : "other:" + one.rig.nodes[*node.parent].name;
    twice.add("other:" + node.name, parent, rest_pose(one.rig).world[one.node(node.name)].translation() + 2 * kX);
  }
  expect_refused(twice, R"(more than one left leg, from "leftUpperLeg" (10) and from "other:leftUpperLeg" (31))");

  Figure one_armed;
  for (const char* name : {"rightShoulder", "rightUpperArm", "rightLowerArm", "rightHand"})
    one_armed.rig.nodes[one_armed.node(name)] = {"", 0, {}};
  expect_refused(one_armed.bind(), R"(the arm from node "leftUpperArm" has no match on the other side)");
  expect_refusal("$TESTDATA/chair.gltf --motion $TESTDATA/mannequin.gltf", 1, "too few for a body");
}

TEST_F(FindingBones, ThePrintedMapCanBeEditedAndGivenBack) {
  Figure figure;
  figure.hang("leftFoot", "Root").add("chest", "Root", {0, 0, 1}).key(0, Figure(figure));
  write("body.gltf", figure);
  const std::string map = folder.run("inspect body.gltf --format bone-map").out;
  EXPECT_TRUE(mentions(map, "\n  \"hips\": \"hips\",\n"));
  EXPECT_TRUE(mentions(map, "\n  \"chest\": 3,\n")) << "a name that is used twice gives way to the index";
  EXPECT_TRUE(mentions(map, "\n  \"jaw\": null,\n"));
  folder.write("map.json", map);
  constexpr std::string_view kBake = "body.gltf --motion $TESTDATA/mannequin.gltf --report -";
  EXPECT_EQ(bake(fmt::format("{} --humanoid map.json", kBake)).out, bake(kBake).out);

  const auto edit = [&](std::string_view edits) { folder.write("map.json", edited(parse(map), parse(edits))); };
  edit(R"({"/leftHand": null})");
  bake(fmt::format("{} --humanoid map.json", kBake));
  edit(R"({"/leftHand": "$remove"})");
  expect_refusal(fmt::format("{} --humanoid map.json", kBake), 2, "lacks leftHand");
  bake("$TESTDATA/mannequin.gltf --motion body.gltf --motion-humanoid map.json");
  edit(R"({"/leftHand": "leftLowerArm", "/leftLowerArm": "leftHand"})");
  expect_refusal(fmt::format("{} --humanoid map.json", kBake), 2, "is not below leftLowerArm");
}

}  // namespace
}  // namespace rigcheck::test
