// Inputs that are within every limit, on a machine with too little memory for them.

#include <string>

#include "support/capped.hpp"

namespace rigcheck::test {
namespace {

class ShortOfMemory : public Capped {
 protected:
  void SetUp() override {
    if (kIsSanitized) GTEST_SKIP() << "sanitizers cannot run under a cap on addresses";
    write_rig();
  }

  /// Writes `text` with two million numbers in place of its "#".
  void write_large(std::string_view name, std::string text) const {
    std::string numbers = "0,";
    while (numbers.size() < 4'000'000) numbers += numbers;
    folder.write(name, text.replace(text.find('#'), 1, numbers + "0"));
  }

  /// Raises the cap until the command gets through, so that memory runs out at each step of its work in turn.
  void expect_clear_errors(std::string_view arguments, int status_with_enough = 0) const {
    const std::vector<std::string> before = folder.files();
    int failures = 0;
    for (int mebibytes = 32; mebibytes < 4096; mebibytes += mebibytes / 6) {
      const RunResult result =
          folder.shell(fmt::format("ulimit -v {} && \"$RIGCHECK\" {}", mebibytes * 1024, arguments));
      if (!mentions(result.err, "out of memory")) {
        EXPECT_EQ(result.status, status_with_enough) << arguments << " in " << mebibytes << " MiB\n" << result.err;
        EXPECT_GT(failures, 0) << arguments;
        return;
      }
      EXPECT_EQ(result.status, 2) << arguments << " in " << mebibytes << " MiB";
      EXPECT_EQ(folder.files(), before) << arguments << " in " << mebibytes << " MiB";
      ++failures;
    }
    ADD_FAILURE() << arguments << " never had enough";
  }
};

TEST_F(ShortOfMemory, TheParserAndTheEditor) {
  write_large("a.gltf", R"({"asset": {"version": "2.0"}, "extras": {"list": [#]}})");
  for (const char* arguments : {"validate a.gltf", "inspect - <a.gltf", "bake a.gltf -o out.glb"})
    expect_clear_errors(arguments);
}

TEST_F(ShortOfMemory, TheLoader) {
  // What lies in a rig extension is parsed once more, by tinygltf.
  write_large("a.gltf", R"({"asset": {"version": "2.0"}, "extensionsUsed": ["OMI_seat"], "nodes": [{"extensions":
    {"OMI_seat": {"back": [0, 1, 0], "knee": [0, 1, 1], "foot": [0, 0, 1], "list": [#]}}}]})");
  expect_clear_errors("validate a.gltf");
}

TEST_F(ShortOfMemory, TheFilesBesideAnAsset) {
  write_large("pose.json", R"({"nodes": {}, "extras": [#]})");
  expect_clear_errors("bake rig.gltf --pose pose.json", 2);
  write_large("known.json", R"({"format": 1, "files": {}, "extras": [#]})");
  expect_clear_errors("validate rig.gltf --baseline known.json");
  write_large("schema.json", R"({"examples": [#]})");
  expect_clear_errors("validate rig.gltf --schema STUDIO_fur=schema.json");
  write_large("take.json", R"({"trackers": [{"name": "hmd", "bone": "head"}], "frames": [{"time": 0, "extras": [#],
    "trackers": {"hmd": {"position": [0, 1.5, 0], "rotation": [0, 0, 0, 1]}}}]})");
  expect_clear_errors("bake $TESTDATA/mannequin.gltf --trackers take.json");
  write_large("large.toml", "list = [#]");
  expect_clear_errors("validate rig.gltf --config large.toml", 2);
}

}  // namespace
}  // namespace rigcheck::test
