#include <gtest/gtest.h>

#include "base/text/text.hpp"
#include "findings/rule.hpp"
#include "import/bvh/capture.hpp"
#include "support/bvh_text.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

using Eigen::Vector3d;
using namespace std::string_literals;

testing::AssertionResult is_near(const Vector3d& found, const Vector3d& wanted) {
  if ((found - wanted).norm() < 1e-5) return testing::AssertionSuccess();
  return testing::AssertionFailure() << found.transpose() << " is not " << wanted.transpose();
}

std::string replace_once(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

/// Gives each finding as "CODE line:column marked text".
std::string findings_in(std::string text) {
  const CheckedAsset asset = check_alone(std::move(text));
  std::string list;
  for (const Finding& each : asset.findings.items()) {
    list += fmt::format("{} {}:{} {}", rule_of(each.code).code, each.position.value().line, each.position->column,
                        each.excerpt.text.substr(each.excerpt.start, each.excerpt.length));
  }
  return list;
}

// A quarter turn takes (x, y, z) to (x, -z, y) about X, to (z, y, -x) about Y and to (-y, x, z) about Z. The turn that
// is listed last acts first.
TEST(Bvh, RotationsMultiplyInTheOrderListed) {
  const std::vector<std::pair<std::string, Vector3d>> orders{{"XYZ", {3, -2, 1}}, {"XZY", {-2, 1, 3}},
                                                             {"YXZ", {1, -3, 2}}, {"YZX", {2, 1, -3}},
                                                             {"ZXY", {-1, 3, 2}}, {"ZYX", {3, 2, -1}}};
  for (const auto& [order, wanted] : orders) {
    const CheckedAsset asset = check_alone(bvh_text(
        fmt::format("ROOT a {{ OFFSET 0 0 0 CHANNELS 3 {}rotation {}rotation {}rotation End Site {{ OFFSET 1 2 3 }} }}",
                    order[0], order[1], order[2]),
        {"90 90 90"}));
    EXPECT_TRUE(is_near(place_in_file(pose_at(asset.rig(), 0), 1), wanted)) << order;
    EXPECT_TRUE(is_near(place_in_file(asset.analysis->rest(), 1), {1, 2, 3})) << order;
  }
}

TEST(Bvh, APositionChannelReplacesThatPartOfTheOffset) {
  const CheckedAsset asset =
      check_alone(bvh_text("ROOT a { OFFSET 5 6 7 CHANNELS 3 Zrotation Zposition Xposition\n"
                           "JOINT b { OFFSET 0 1 0 CHANNELS 3 Xposition Yposition Zposition } }",
                           {"0 1 2 0 1 0", "90 3 4 0 2 0"}));
  EXPECT_TRUE(is_near(place_in_file(pose_at(asset.rig(), 0), 1), {2, 7, 1}));
  EXPECT_TRUE(is_near(place_in_file(pose_at(asset.rig(), 0.25), 0), {3, 6, 2}));
  EXPECT_TRUE(is_near(place_in_file(pose_at(asset.rig(), 0.5), 1), {2, 6, 3}));
  EXPECT_EQ(asset.rig().clips().at(0).duration, 0.5);
}

TEST(Bvh, APositionThatHoldsStillGoesIntoTheRestPose) {
  const auto with_last = [](const std::string& row) {
    return check_alone(
        bvh_text("ROOT a { OFFSET 0 0 0 JOINT b { OFFSET 0 1 0 CHANNELS 1 Yposition\n"
                 "End Site { OFFSET 0 100 0 } } }",
                 {"40", row}));
  };
  const CheckedAsset still = with_last("40.0001");
  EXPECT_TRUE(still.rig().clips().at(0).channels.empty());
  EXPECT_TRUE(is_near(still.rig().nodes.at(1).rest.translation, {0, 40, 0}));
  EXPECT_EQ(with_last("40.1").rig().clips().at(0).channels.size(), 1U);
}

TEST(Bvh, AnAngleThatWrapsTakesTheShortWay) {
  const CheckedAsset asset =
      check_alone(bvh_text("ROOT a { OFFSET 0 0 0 CHANNELS 1 Zrotation End Site { OFFSET 1 0 0 } }", {"170", "-170"}));
  EXPECT_TRUE(is_near(place_in_file(pose_at(asset.rig(), 0.25), 1), {-1, 0, 0}));
  const std::vector<float> keys = asset.rig().clips().at(0).channels.at(0).values.copy();
  EXPECT_GT(Eigen::Vector4f(&keys.at(0)).dot(Eigen::Vector4f(&keys.at(4))), 0);
}

TEST(Bvh, KeepsNamesAndNamesEndSites) {
  const CheckedAsset asset = check_alone(bvh_text(
      "ROOT  rig:Left Hip \t\n{ OFFSET 0 0 0 CHANNELS 1 Xrotation\nJOINT Arm{1}{OFFSET 0 0 0\nJOINT H\xE9 #2 {\n"
      "OFFSET 0 0 0 CHANNELS 0 End Site Tip\n{ OFFSET 0 0 0}}}}\nROOT Ball { OFFSET 0 0 0 }",
      {"0"}));
  std::vector<std::string> nodes;
  for (const Node& node : asset.rig().nodes) nodes.push_back(fmt::format("{}<{}", node.name, node.parent.value_or(9)));
  EXPECT_EQ(nodes, (std::vector<std::string>{"rig:Left Hip<5", "Arm{1}<0", "H\uFFFD #2<1", "H\uFFFD #2_end<2", "Ball<5",
                                             "(BVH space)<9"}));
  EXPECT_TRUE(asset.rig().is_capture);
  EXPECT_EQ(asset.analysis->tree().root_of(3), 5U);
}

const std::string kArm = R"(HIERARCHY
ROOT Arm
{
  OFFSET 0 0 0
  CHANNELS 2 Xposition Zrotation
  End Site
  {
    OFFSET 2 0 0
  }
}
MOTION
Frames: 2
Frame Time: .5
0 0
+1.0e0 90
)";

TEST(Bvh, ReadsEachWayOfSavingTheSameFile) {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : kArm) utf16 += {letter, '\0'};
  for (const std::string& text :
       {kArm, "\xEF\xBB\xBF" + kArm, utf16, utf16.substr(0, utf16.size() - 1), replaced(kArm, {{'\n', "\r"}}),
        replaced(kArm, {{'\n', " \r\n\n"}, {' ', "\t"}}), replaced(kArm, {{' ', "\u00A0"}}), lower_case(kArm),
        "\n# made by hand\n" + kArm + "// end", kArm + "\0\0\0"s, kArm + "\x1A",
        replace_once(kArm, "Frames: 2", "Frames:2"), replace_once(kArm, "Time:", "Time :")}) {
    const CheckedAsset asset = check_alone(text);
    ASSERT_TRUE(asset.findings.items().empty()) << printable(text);
    EXPECT_TRUE(is_near(place_in_file(pose_at(asset.rig(), 0.5), 1), {1, 2, 0})) << printable(text);
  }
}

TEST(Bvh, CountsTheRows) {
  for (const std::string& text :
       {replace_once(kArm, "Frames: 2", "Frames: 0"), replace_once(kArm, "Frames: 2", "Frames: 1"),
        replace_once(kArm, "Frames: 2", "Frames: 999999999"), kArm + "7", kArm + "7 1e"}) {
    const CheckedAsset asset = check_alone(text);
    EXPECT_EQ(count_by_severity(asset.findings.items()), (SeverityCounts{0, 1, 0, 0})) << text;
    EXPECT_EQ(asset.rig().clips().at(0).duration, 0.5) << text;
    EXPECT_TRUE(is_near(place_in_file(pose_at(asset.rig(), 9), 1), {1, 2, 0})) << text;
  }
}

TEST(Bvh, PlacesEachFault) {
  EXPECT_EQ(findings_in(replace_once(kArm, "OFFSET 2", "OFSET 2")), "BVH_SYNTAX_INVALID 8:5 OFSET");
  EXPECT_EQ(findings_in(replace_once(kArm, "2 0 0", "2 0")), "BVH_SYNTAX_INVALID 9:3 }");
  EXPECT_EQ(findings_in(replace_once(kArm, "Frame Time: .5\n", "")), "BVH_SYNTAX_INVALID 13:1 0");
  EXPECT_EQ(findings_in(replace_once(kArm, ".5", "")), "BVH_SYNTAX_INVALID 13:13 ");
  EXPECT_EQ(findings_in(replace_once(kArm, "Zrotation", "Wrotation")), "BVH_CHANNELS_INVALID 5:24 Wrotation");
  EXPECT_EQ(findings_in(replace_once(kArm, "CHANNELS 2", "CHANNELS 1")), "BVH_CHANNELS_INVALID 5:12 1");
  EXPECT_EQ(findings_in(replace_once(kArm, "2 0 0", "2 0,0 0")), "BVH_NUMBER_INVALID 8:14 0,0");
  EXPECT_EQ(findings_in(replace_once(kArm, ".5", "0,5")), "BVH_NUMBER_INVALID 13:13 0,5");
  EXPECT_EQ(findings_in(replaced(replace_once(kArm, "90", "-1.#IND"), {{'\n', "\r\n"}})),
            "BVH_NUMBER_INVALID 15:8 -1.#IND");
  EXPECT_EQ(findings_in(replace_once(kArm, "90", "90 5 6")), "BVH_ROW_LENGTH_WRONG 15:11 5");
  EXPECT_EQ(findings_in(replace_once(kArm, ".5\n0 0", ".5\n0")), "BVH_ROW_LENGTH_WRONG 14:2 ");
  EXPECT_EQ(findings_in(replace_once(kArm, ".5", "-1")), "BVH_FRAME_TIME_INVALID 13:13 -1");
  EXPECT_EQ(findings_in(replace_once(kArm, "Frames: 2", "Frames: 3")), "BVH_FRAME_COUNT_WRONG 12:9 3");
  EXPECT_EQ(findings_in(kArm + "12"), "BVH_LAST_ROW_CUT 16:3 ");
}

TEST(Bvh, AFileThatIsCutAnywhereHasOneFinding) {
  for (std::size_t size = kArm.find('\n'); size < kArm.rfind('9'); ++size)
    EXPECT_EQ(check_alone(kArm.substr(0, size)).findings.items().size(), 1U) << kArm.substr(0, size);
}

TEST(Bvh, AChainMayBeAsDeepAsTheLimit) {
  const auto chain = [](std::size_t joints) {
    std::string text = "ROOT a { OFFSET 0 0 0 CHANNELS 1 Zrotation\n";
    for (std::size_t i = 1; i < joints; ++i) text += "JOINT b { OFFSET 1 0 0\n";
    return bvh_text(text + std::string(joints, '}'), {"90"});
  };
  const CheckedAsset deepest = check_alone(chain(10'000));
  EXPECT_NEAR(place_in_file(pose_at(deepest.rig(), 0), 9999).y(), 9999, 0.01);
  EXPECT_EQ(findings_in(chain(10'001)), "LIMIT_EXCEEDED 10002:1 JOINT");
  EXPECT_EQ(findings_in(replace_once(kArm, "Arm", std::string(1000, 'a'))), "");
  EXPECT_TRUE(findings_in(replace_once(kArm, "Arm", std::string(1001, 'a'))).starts_with("LIMIT_EXCEEDED 2:6"));
}

constexpr NodeIndex kTopOfHead = 16;

TEST(BvhSpace, SnapsToTheUnitThatGivesAPerson) {
  const std::vector<std::pair<double, std::string_view>> units{{1, "metres"},         {100, "centimetres"},
                                                               {1000, "millimetres"}, {1 / 0.0254, "inches"},
                                                               {10, "decimetres"},    {1 / 0.3048, "feet"}};
  for (const auto& [metre, name] : units) {
    const CheckedAsset asset = check_alone(bvh_text(bvh_figure(metre), {fmt::format("0 {} 0 0 0", 0.95 * metre)}));
    EXPECT_EQ(asset.analysis->capture->space.unit, name);
    EXPECT_TRUE(is_near(pose_at(asset.rig(), 0).world[kTopOfHead].translation(), {0, 1.7, 0})) << name;
  }
}

TEST(BvhSpace, ScalesAnyOtherSizeToAnAdult) {
  for (const double metre : {0.01, 17.7, 300.0}) {
    const CheckedAsset asset = check_alone(bvh_text(bvh_figure(metre), {fmt::format("0 {} 0 0 0", 0.95 * metre)}));
    EXPECT_NE(measured_text(asset.analysis->capture->space).find("no usual unit"), std::string::npos);
    EXPECT_NEAR(pose_at(asset.rig(), 0).world[kTopOfHead].translation().y(), 1.7, 0.1);
  }
}

TEST(BvhSpace, TheWayFromAMarkerAtTheOriginIsNoBone) {
  const std::string joints = "ROOT origin { OFFSET 0 0 0\n" + replace_once(bvh_figure(100), "ROOT", "JOINT") + "}";
  EXPECT_EQ(check_alone(bvh_text(joints, {"600 95 0 0 0"})).analysis->capture->space.unit, "centimetres");
}

TEST(BvhSpace, ASkeletonWithNoSizeStaysAsItIs) {
  const CheckedAsset asset = check_alone(bvh_text("ROOT a { OFFSET 0 0 0 CHANNELS 1 Zposition }", {"0", "4"}));
  EXPECT_TRUE(is_near(pose_at(asset.rig(), 0.5).world[0].translation(), {0, 0, 4}));
}

TEST(BvhSpace, TurnsAFileThatMovesWithZUp) {
  // The offsets stand along Y, and the root's quarter turn stands them along Z. The figure walks toward -Y.
  const CheckedAsset asset = check_alone(bvh_text(bvh_figure(100), {"20 0 95 90 0", "20 -50 95 90 0"}));
  EXPECT_TRUE(is_near(pose_at(asset.rig(), 0.5).world[kTopOfHead].translation(), {0.2, 1.7, 0.5}));
}

TEST(BvhSpace, TellsLyingFromStandingAlongTheOtherAxis) {
  const auto up_of = [](const std::vector<std::string>& rows) {
    return check_alone(bvh_text(bvh_figure(100), rows)).analysis->capture->space.up_name();
  };
  EXPECT_EQ(up_of({"0 0 0 0 0"}), "Y") << "standing with the hips at the origin";
  EXPECT_EQ(up_of({"0 0 0 90 0"}), "Z") << "standing with the hips at the origin";
  EXPECT_EQ(up_of({"0 95 0 0 90"}), "Y") << "standing with the arms along Z";
  EXPECT_EQ(up_of({"0 0 95 90 90"}), "Z") << "standing with the arms along Y";
  EXPECT_EQ(up_of({"0 10 0 -90 0"}), "Y") << "lying on the floor";
  EXPECT_EQ(up_of({"0 300 0 -45 0"}), "Y") << "leaning, with no floor";
  EXPECT_EQ(up_of({"0 300 8 0 0"}), "Y") << "standing with no floor, by chance just in front of Z = 0";
  EXPECT_EQ(up_of({"0 80 0 90 0", "0 80 100 90 0", "0 80 200 90 0"}), "Y") << "swimming";
  EXPECT_EQ(up_of({"0 95 40 0 0", "0 195 40 0 0", "0 295 40 0 0"}), "Y") << "climbing a ladder";
}

}  // namespace
}  // namespace rigcheck::test
