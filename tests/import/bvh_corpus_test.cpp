// Real BVH files, against the reader in tests/oracle/support/bvh.mjs.
#include <filesystem>
#include <map>
#include <sstream>

#include <gtest/gtest.h>

#include "import/bvh/capture.hpp"
#include "json/parser.hpp"
#include "support/bvh_text.hpp"
#include "support/checks.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

class BvhCorpus : public testing::Test {
 protected:
  void SetUp() override {
    const std::filesystem::path folder = shared_dir() / "corpus/bvh";
    if (!std::filesystem::exists(folder)) GTEST_SKIP() << folder << " is absent";
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (entry.path().extension() == ".bvh") files.push_back(std::filesystem::absolute(entry.path()));
    }
    ASSERT_FALSE(files.empty());
  }

  std::vector<std::filesystem::path> files;
};

constexpr std::string_view kPrintJoints = R"(
const bvh = (await import(process.argv[2])).readBvh(process.argv[3]);
console.log(JSON.stringify({...bvh, frames: Array.from({length: bvh.frameCount}, (_, k) => bvh.positions(k))}));)";

TEST_F(BvhCorpus, EveryJointIsWhereAnotherReaderPutsIt) {
  const Scratch scratch;
  if (scratch.shell("node --version").status != 0) GTEST_SKIP() << "Node.js is absent";
  scratch.write("print.mjs", kPrintJoints);
  const std::filesystem::path reader = std::filesystem::absolute(source_dir() / "tests/oracle/support/bvh.mjs");
  for (const std::filesystem::path& file : files) {
    const RunResult printed = scratch.shell(fmt::format("node print.mjs '{}' '{}'", reader.string(), file.string()));
    ASSERT_EQ(printed.status, 0) << printed.err;
    const JsonTree tree(printed.out);
    const JsonRef other = tree.root();
    const CheckedAsset asset = check_alone(read_file(file));
    const Rig& rig = asset.rig();
    ASSERT_EQ(rig.nodes.size(), other["names"].size() + 1) << file;
    ASSERT_EQ(asset.analysis->capture->file->frames, other["frames"].size()) << file;
    for (NodeIndex node = 0; node + 1 < rig.nodes.size(); ++node)
      EXPECT_EQ(rig.nodes[node].name, other["names"][node].text());
    double worst = 0;
    for (std::size_t frame = 0; frame < other["frames"].size(); ++frame) {
      const Pose pose = pose_at(rig, static_cast<double>(frame) * other["frameTime"].number().value());
      for (NodeIndex node = 0; node + 1 < rig.nodes.size(); ++node) {
        const Eigen::Vector3d wanted(other["frames"][frame][node].numbers<3>().value().data());
        worst = std::max(worst, (place_in_file(pose, node) - wanted).norm());
      }
    }
    EXPECT_LT(worst * asset.analysis->capture->space.metres_per_unit, 2e-5) << file;
  }
}

/// Hangs the skeleton on a new root whose quarter turn takes Y to Z.
std::string with_z_up(const std::string& text) {
  const std::size_t root = text.find("ROOT") + 4;
  const std::size_t motion = text.find("MOTION");
  const std::size_t rows = text.find('\n', text.find("Frame Time")) + 1;
  std::string turned = "HIERARCHY\nROOT turn { OFFSET 0 0 0 CHANNELS 1 Xrotation\nJOINT" +
                       text.substr(root, motion - root) + "}\n" + text.substr(motion, rows - motion);
  std::istringstream lines(text.substr(rows));
  for (std::string line; std::getline(lines, line);) turned += line.size() > 1 ? "90 " + line + '\n' : "";
  return turned;
}

TEST_F(BvhCorpus, PlaysTheSameWithZUp) {
  for (const std::filesystem::path& file : files) {
    const CheckedAsset plain = check_alone(read_file(file));
    const CheckedAsset turned = check_alone(with_z_up(read_file(file)));
    if (plain.analysis->capture->space.up == CaptureSpace::Up::z) continue;
    EXPECT_EQ(turned.analysis->capture->space.up_name(), "Z") << file;
    const Pose wanted = pose_at(plain.rig(), 0.4);
    const Pose found = pose_at(turned.rig(), 0.4);
    for (NodeIndex node = 0; node + 1 < wanted.world.size(); ++node)
      EXPECT_LT((found.world.at(node + 1).translation() - wanted.world[node].translation()).norm(), 1e-5) << file;
  }
}

// CMU's unit is 1/0.45 of an inch, or 5.6 cm. The other three are in centimetres.
TEST_F(BvhCorpus, HasItsKnownUnitsAndNoError) {
  const std::map<std::string, double> units{
      {"cmu-walk", 0.0254 / 0.45}, {"collar-names", 0.01}, {"mocopi-jump", 0.01}, {"slimevr-2022", 0.01}};
  for (const auto& [name, metres] : units) {
    const CheckedAsset asset = check_alone(read_file(shared_dir() / "corpus/bvh" / (name + ".bvh")));
    EXPECT_TRUE(asset.findings.items().empty()) << name;
    EXPECT_EQ(asset.analysis->capture->space.up_name(), "Y") << name;
    EXPECT_NEAR(asset.analysis->capture->space.metres_per_unit / metres, 1, name == "cmu-walk" ? 0.15 : 0) << name;
  }
}

}  // namespace
}  // namespace rigcheck::test
