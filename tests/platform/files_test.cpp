// Inputs that are no plain files, and outputs that cannot be finished.

#include <string>
#include <tuple>
#include <vector>

#include <unistd.h>

#include "support/capped.hpp"

namespace rigcheck::test {
namespace {

using Resources = Capped;

TEST_F(Resources, WhatIsNoPlainFileInsideTheRootIsAFinding) {
  folder.write("secret", "1234");
  ASSERT_EQ(folder
                .shell("mkdir -p in/folder && cd in && mkfifo pipe && ln -s /dev/zero device && ln -s loop loop && "
                       "ln -s ../secret link")
                .status,
            0);
  for (const char* list : {"buffers", "images"}) {
    for (const auto& [uri, flags, words] : {std::tuple{"folder", "", "is a folder"},
                                            {"pipe", "", "a pipe"},
                                            {"device", "", "a device"},
                                            {"loop", "", "symbolic links"},
                                            {"link", "--root in", "outside"},
                                            {"../secret", "--root in", "outside"},
                                            {"%2e%2e/secret", "--root in", "outside"}}) {
      folder.write("in/a.gltf", make_asset(fmt::format(R"({{"{}": [{{"uri": "{}", "byteLength": 4}}]}})", list, uri)));
      expect_finding(fmt::format("in/a.gltf {}", flags), "IO_ERROR", words);
      // No pose depends on it, so a bake leaves it linked.
      EXPECT_EQ(run_capped(fmt::format("bake in/a.gltf -o out.glb {}", flags)).status, 0) << list << " " << uri;
      EXPECT_TRUE(json_of("out.glb")[list][0]["uri"]) << list << " " << uri;
    }
  }
}

TEST_F(Resources, AFileThatShrinksWhileItIsMappedIsNamed) {
  // The pose is a pipe, so the bake waits there with its input mapped.
  folder.write("rig.glb", make_glb(R"({"asset": {"version": "2.0"}, "buffers": [{"byteLength": 1000000}],
                                       "bufferViews": [{"buffer": 0, "byteLength": 1000000}], "nodes": [{}]})",
                                   std::string(1'000'000, 'x')));
  folder.write("out.gltf", "earlier");
  const RunResult result = folder.shell(R"(mkfifo pose && { "$RIGCHECK" bake rig.glb --pose pose -o out.gltf &
    { truncate -s 0 rig.glb; echo '{"nodes": {}}'; } >pose; wait $!; })");
  EXPECT_EQ(result.status, 2);
  EXPECT_TRUE(mentions(result.err, "rig.glb was cut short"));
  EXPECT_EQ(folder.read("out.gltf"), "earlier");
}

class Outputs : public Capped {
 protected:
  Outputs() {
    folder.write("man.gltf", input_);
    folder.write("out.glb", "earlier");
    folder.write("report", "earlier");
  }

  void expect_nothing_lost(std::string_view command, int status, std::string_view words) const {
    const RunResult result = folder.shell(command);
    EXPECT_EQ(result.status, status) << command << "\n" << result.err;
    EXPECT_TRUE(mentions(result.err, words)) << command;
    EXPECT_EQ(folder.files(), (std::vector<std::string>{"man.gltf", "out.glb", "report"})) << command;
    EXPECT_TRUE(folder.read("man.gltf") == input_) << command;
    EXPECT_TRUE(folder.read("out.glb") == "earlier" && folder.read("report") == "earlier") << command;
  }

 private:
  std::string input_ = read_file(source_dir() / "testdata/mannequin.gltf");
};

TEST_F(Outputs, AFullDisk) {
  // A limit on the size of files fails a write part of the way, as a full disk does.
  for (const char* command : {"bake man.gltf -o out.glb", "bake man.gltf --in-place", "bake man.gltf --report report",
                              "validate man.gltf --format html -o report"}) {
    expect_nothing_lost(fmt::format("ulimit -f 8 && \"$RIGCHECK\" {}", command), 2, "file too large");
  }
  expect_nothing_lost("\"$RIGCHECK\" bake man.gltf -o out.glb --report /dev/full", 2, "no space");
  for (const char* command : {"validate man.gltf", "inspect man.gltf", "bake man.gltf", "explain", "generate man"}) {
    expect_nothing_lost(fmt::format("\"$RIGCHECK\" {} >/dev/full", command), 2, "no space");
  }
}

TEST_F(Outputs, AReportWhoseNameWasForgotten) {
  for (const char* command : {"validate -o", "inspect -o", "bake --report", "bake --preview"}) {
    expect_nothing_lost(fmt::format("\"$RIGCHECK\" {} out.glb man.gltf", command), 2, "would overwrite an asset");
  }
}

TEST_F(Outputs, AReadOnlyFolder) {
  const std::string as_anyone = ::geteuid() == 0 ? "setpriv --bounding-set=-dac_override" : "";
  if (folder.shell(fmt::format("chmod a-w . && {} test ! -w .", as_anyone)).status != 0)
    GTEST_SKIP() << "this user cannot give up the right to write anywhere";
  for (const char* flags : {"-o out.glb", "-o new.glb", "--in-place"}) {
    expect_nothing_lost(fmt::format("{} \"$RIGCHECK\" bake man.gltf {}", as_anyone, flags), 2, "permission denied");
  }
  EXPECT_EQ(folder.shell("chmod u+w .").status, 0);
}

TEST_F(Outputs, AWorkingFolderThatIsGone) {
  folder.write("a.bin", "1234");
  folder.write("a.gltf", R"({"asset": {"version": "2.0"}, "buffers": [{"uri": "a.bin", "byteLength": 4}]})");
  const std::string leave = "top=$PWD; mkdir gone; cd gone; rmdir ../gone; $RIGCHECK bake $top/a.gltf -o ";
  // The way from a relative output to the buffer cannot be worked out, and the link must not be lost in silence.
  const RunResult relative = folder.shell(leave + "../b.gltf");
  EXPECT_EQ(relative.status, 2);
  EXPECT_TRUE(mentions(relative.err, "cannot read the working folder"));
  EXPECT_FALSE(std::filesystem::exists(folder.path() / "b.gltf"));
  EXPECT_EQ(folder.shell(leave + "$top/b.gltf").status, 0);
}

TEST_F(Outputs, AClosedPipe) {
  expect_nothing_lost(R"({ "$RIGCHECK" bake man.gltf -o out.glb --fps 5000 --report -; echo $? >../status; } | head -c 1
                         exit $(cat ../status))",
                      2, "broken pipe");
}

TEST_F(Outputs, AKillInTheMiddle) {
  // The report is longer than a pipe holds, so the bake is still under way when its first byte has been read.
  for (const char* flags : {"-o out.glb", "--in-place"}) {
    expect_nothing_lost(fmt::format(R"(rm -f ../pipe && mkfifo ../pipe && {{
      "$RIGCHECK" bake man.gltf {} --fps 5000 --report - >../pipe &
      exec 3<../pipe; head -c 1 <&3; kill -KILL $!; wait $!; }})",
                                    flags),
                        128 + 9, "");
  }
}

}  // namespace
}  // namespace rigcheck::test
