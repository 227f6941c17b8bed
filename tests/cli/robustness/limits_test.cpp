// Small files that ask for much.

#include <filesystem>
#include <functional>
#include <string>

#include "support/capped.hpp"

namespace rigcheck::test {
namespace {

std::string list_of(int count, const std::function<std::string(int)>& item) {
  std::string text = "[";
  for (int i = 0; i < count; ++i) text += (i == 0 ? "" : ",") + item(i);
  return text + "]";
}

class Limits : public Capped {
 protected:
  void write_asset(std::string_view members) const {
    folder.write("a.gltf", fmt::format(R"({{"asset": {{"version": "2.0"}}, {}}})", members));
  }

  /// The members for one view of zeros, which take no room on the disk.
  std::string zeros(std::size_t bytes) const {
    folder.write("zeros.bin", "");
    std::filesystem::resize_file(folder.path() / "zeros.bin", bytes);
    return fmt::format(R"("buffers": [{{"uri": "zeros.bin", "byteLength": {0}}}],
                          "bufferViews": [{{"buffer": 0, "byteLength": {0}}}])",
                       bytes);
  }

  void expect_limit(std::string_view words, int mebibytes = 512) {
    expect_finding("a.gltf", "LIMIT_EXCEEDED", words, mebibytes);
  }
};

TEST_F(Limits, JsonDepth) {
  const auto nest = [&](std::size_t depth) {
    write_asset("\"extras\": " + std::string(depth - 1, '[') + std::string(depth - 1, ']'));
  };
  nest(256);
  EXPECT_EQ(run_capped("bake a.gltf -o out.glb").status, 0);
  for (const std::size_t depth : {257U, 5'000'000U}) {
    nest(depth);
    expect_limit("256 levels");
    EXPECT_EQ(run_capped("bake a.gltf -o out.glb").status, 1);
  }
}

TEST_F(Limits, JsonSize) {
  write_asset(R"("extras": 0)");
  std::filesystem::resize_file(folder.path() / "a.gltf", (1U << 30U) + 1);
  expect_limit("1024 MiB");
}

TEST_F(Limits, JsonObjectsAndValues) {
  write_asset("\"nodes\": " + list_of(4'000'000, [](int) { return "{}"; }));
  expect_limit("4000000 objects");
  std::string numbers = "0,";
  while (numbers.size() < 100'000'000) numbers += numbers;
  write_asset("\"extras\": [" + numbers + "0]");
  expect_limit("50000000 values", 2048);
}

TEST_F(Limits, ASparseAccessorOfTwoBillionElements) {
  write_asset(zeros(16) + R"(, "accessors": [{"type": "VEC3", "componentType": 5126, "count": 2000000000, "sparse":
    {"count": 1, "indices": {"bufferView": 0, "componentType": 5125}, "values": {"bufferView": 0}}}])");
  expect_limit("50000000");
}

TEST_F(Limits, ManySparseAccessorsThatAreEachAllowed) {
  write_asset(zeros(16) + ", \"accessors\": " + list_of(10'000, [](int) {
                return R"({"type": "VEC3", "componentType": 5126, "count": 50000000, "sparse": {"count": 1,
                  "indices": {"bufferView": 0, "componentType": 5125}, "values": {"bufferView": 0}}})";
              }));
  expect_limit("far more data");
}

TEST_F(Limits, ManyAccessorsOverTheSameBytes) {
  write_asset(zeros(16'000'000) + ", \"accessors\": " + list_of(50'000, [](int) {
                return R"({"bufferView": 0, "type": "VEC4", "componentType": 5126, "count": 1000000})";
              }));
  expect_limit("far more data");
}

TEST_F(Limits, ManySkinsOverTheSameVertices) {
  // Skins of different lengths on different meshes, since nothing else has the vertices read again.
  constexpr int kSkins = 600;
  const auto skin = [](int last) {
    return fmt::format(R"({{"joints": {}}})", list_of(last + 1, [](int joint) { return std::to_string(joint); }));
  };
  const auto mesh = [](int) {
    return R"({"primitives": [{"attributes": {"POSITION": 2, "JOINTS_0": 0, "WEIGHTS_0": 1}}]})";
  };
  write_asset(fmt::format(
      R"({}, "skins": {}, "nodes": {}, "meshes": {},
         "accessors": [{{"bufferView": 0, "type": "VEC4", "componentType": 5123, "count": 1000000}},
                       {{"bufferView": 0, "type": "VEC4", "componentType": 5126, "count": 1000000}},
                       {{"bufferView": 0, "type": "VEC3", "componentType": 5126, "count": 1000000}}])",
      zeros(16'000'000), list_of(kSkins, skin),
      list_of(kSkins, [](int node) { return fmt::format(R"({{"mesh": {0}, "skin": {0}}})", node); }),
      list_of(kSkins, mesh)));
  expect_limit("far more data");
}

TEST_F(Limits, ManyChannelsOverTheSameKeys) {
  constexpr int kNodes = 20'000;
  const auto channel = [](int node) {
    return fmt::format(R"({{"sampler": 0, "target": {{"node": {}, "path": "translation"}}}})", node);
  };
  // Clips are played only for a constraint.
  const auto node = [](int index) {
    return index > 0 ? "{}" : R"({"extensions": {"VRMC_node_constraint":
                                  {"specVersion": "1.0", "constraint": {"rotation": {"source": 1}}}}})";
  };
  write_asset(fmt::format(
      R"({}, "extensionsUsed": ["VRMC_node_constraint"], "nodes": {},
         "animations": [{{"samplers": [{{"input": 0, "output": 1}}], "channels": {}}}],
         "accessors": [{{"bufferView": 0, "type": "SCALAR", "componentType": 5126, "count": 100000}},
                       {{"bufferView": 0, "type": "VEC3", "componentType": 5126, "count": 100000}}])",
      zeros(1'200'000), list_of(kNodes, node), list_of(kNodes, channel)));
  expect_limit("far more keys");
}

TEST_F(Limits, AClipThatEndsAt1e30Seconds) {
  write_rig(R"("/accessors/0/$data": [0, 1e30])");
  EXPECT_EQ(run_capped("validate rig.gltf --format html").status, 0);
  EXPECT_EQ(run_capped("inspect rig.gltf").status, 0);
  EXPECT_EQ(run_capped("bake rig.gltf -o out.glb").status, 0);
  const RunResult result = run_capped("bake rig.gltf --report -");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(mentions(result.err, "LIMIT_EXCEEDED"));
}

TEST_F(Limits, Findings) {
  write_asset("\"nodes\": " + list_of(150'000, [](int) { return R"({"mesh": 0})"; }));
  const RunResult result = run_capped("validate a.gltf --format json --only 'UNRESOLVED*,LIMIT*'");
  EXPECT_EQ(result.status, 1) << result.err;
  EXPECT_TRUE(mentions(result.out, "LIMIT_EXCEEDED"));
  const JsonRef issues = parse(result.out)["reports"][0]["issues"];
  EXPECT_EQ(issues["truncated"].boolean(), true);
  EXPECT_EQ(issues["messages"].size(), 100'001U);
}

TEST_F(Limits, MeshoptDataThatDeclaresGigabytes) {
  folder.write("a.bin", from_hex("d1 000404 00000000"));
  write_asset(R"("extensionsUsed": ["EXT_meshopt_compression"], "extensionsRequired": ["EXT_meshopt_compression"],
    "buffers": [{"byteLength": 8, "uri": "a.bin"}, {"byteLength": 4000000000}],
    "bufferViews": [{"buffer": 1, "byteLength": 4000000000, "extensions": {"EXT_meshopt_compression":
      {"buffer": 0, "byteLength": 8, "byteStride": 4, "count": 1000000000, "mode": "INDICES"}}}])");
  expect_limit("1024 MiB");
}

#if RIGCHECK_DRACO
TEST_F(Limits, DracoDataThatDeclaresGigabytes) {
  // A sequential point cloud of 2^28 points, with one attribute of three floats and no values.
  folder.write("a.bin", from_hex("445241434f 0203 00 00 0000 00000010 01 01 00 09 03 00 00 00"));
  write_asset(R"("extensionsUsed": ["KHR_draco_mesh_compression"], "extensionsRequired": ["KHR_draco_mesh_compression"],
    "buffers": [{"byteLength": 23, "uri": "a.bin"}], "bufferViews": [{"buffer": 0, "byteLength": 23}],
    "accessors": [{"type": "VEC3", "componentType": 5126, "count": 3, "min": [0, 0, 0], "max": [1, 1, 1]}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0},
      "extensions": {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}}}]}])");
  if (kIsSanitized) {
    // Their allocator ends the process instead of failing, which stands in for a crash of the decoder.
    expect_finding("a.gltf", "COMPRESSED_DATA_INVALID", "crashes");
  } else {
    expect_limit("1024 MiB");
    // With too little memory for any decoding, the failure says nothing about the data.
    const RunResult starved = run_capped("validate a.gltf", 48);
    EXPECT_EQ(starved.status, 2);
    EXPECT_TRUE(mentions(starved.err, "out of memory"));
  }
}
#endif

TEST_F(Limits, ImagesThatShareAHeaderWithoutEnd) {
  folder.write("a.jpg", "\xFF\xD8" + std::string(1'000'000, '\xFF'));
  write_asset("\"images\": " + list_of(kIsSanitized ? 100 : 50'000, [](int) { return R"({"uri": "a.jpg"})"; }));
  expect_finding("a.gltf", "IMAGE_DATA_INVALID", "thousands of parts");
}

TEST_F(Limits, APrimitiveWithVeryManyAttributes) {
  std::string attributes = R"("POSITION": 0)";
  for (int i = 0; i < (kIsSanitized ? 100 : 60'000); ++i)
    attributes += fmt::format(R"(, "JOINTS_{0}": 1, "WEIGHTS_{0}": 2, "TEXCOORD_{0}": 0)", i);
  write_asset(
      fmt::format(R"("nodes": [{{"mesh": 0, "skin": 0}}, {{}}], "skins": [{{"joints": [1]}}], "materials": [{{}}],
    "accessors": [{{"type": "VEC3", "componentType": 5126, "count": 3}}, {{"type": "VEC4", "componentType": 5121, "count": 3}},
                  {{"type": "VEC4", "componentType": 5126, "count": 3}}],
    "meshes": [{{"primitives": [{{"material": 0, "attributes": {{{0}}}, "targets": [{{{0}}}]}}]}}])",
                  attributes));
  EXPECT_EQ(run_capped("validate a.gltf", 2048).status, 1);
}

}  // namespace
}  // namespace rigcheck::test
