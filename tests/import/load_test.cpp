#include <gtest/gtest.h>

#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

CheckedAsset load(std::string_view description, std::string_view edits = "{}") {
  CheckOptions options;
  options.rules.plays_clips = true;
  return check_alone(make_asset(description, edits), options);
}

constexpr std::string_view kAnimated = R"({
  "nodes": [{"name": "A"}, {"name": "B"}],
  "accessors": [{"type": "SCALAR", "$bounds": true, "$data": [0, 2]}, {"type": "VEC3", "$data": [1, 2, 3, 4, 5, 6]}],
  "animations": [{"samplers": [{"input": 0, "output": 1}],
                  "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}]})";

std::vector<float> values_of(std::string_view edits) {
  return load(kAnimated, edits).rig().clips().at(0).channels.at(0).values.copy();
}

TEST(Loader, ReadsStridedKeys) {
  EXPECT_EQ(values_of(R"({"/accessors/1/$stride": 20})"), (std::vector<float>{1, 2, 3, 4, 5, 6}));
}

TEST(Loader, ReadsSparseKeysOverDataAndOverZeros) {
  const std::string sparse = R"("/accessors/2": {"type": "SCALAR", "componentType": 5123, "$data": [1]},
    "/accessors/3": {"type": "VEC3", "$data": [7, 8, 9]}, "/accessors/1/sparse": {"count": 1, )";
  EXPECT_EQ(
      values_of("{" + sparse + R"("indices": {"bufferView": 2, "componentType": 5123}, "values": {"bufferView": 3}}})"),
      (std::vector<float>{1, 2, 3, 7, 8, 9}));
  EXPECT_EQ(values_of(R"({"/accessors/1": {"type": "VEC3", "componentType": 5126, "count": 2},)" + sparse +
                      R"("indices": {"bufferView": 1, "componentType": 5123}, "values": {"bufferView": 2}}})"),
            (std::vector<float>{0, 0, 0, 7, 8, 9}));
}

TEST(Loader, ScalesNormalisedIntegers) {
  EXPECT_EQ(values_of(R"({"/animations/0/channels/0/target/path": "rotation", "/accessors/1":
              {"type": "VEC4", "componentType": 5120, "normalized": true, "$data": [0, 0, 0, 127, -128, 0, 0, 0]}})"),
            (std::vector<float>{0, 0, 0, 1, -1, 0, 0, 0}));
}

TEST(Loader, KeepsPointerChannelsAndTheirIndices) {
  const CheckedAsset asset = load(kAnimated, R"({"/extensionsUsed": ["KHR_animation_pointer"], "/materials": [{}],
    "/animations/0/channels/0/target":
      {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/materials/0/emissiveFactor"}}},
    "/animations/0/channels/1": {"sampler": 0, "target":
      {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/nodes/1/scale"}}}}})");
  const Clip& clip = asset.rig().clips().at(0);
  ASSERT_EQ(clip.channels.size(), 1U);
  EXPECT_EQ(clip.channels[0].index, 1U);
  EXPECT_EQ(clip.channels[0].node, 1U);
  EXPECT_EQ(clip.channels[0].property, Property::scale);
  EXPECT_EQ(clip.duration, 2);
}

TEST(Loader, SplitsAMirroringMatrix) {
  // A quarter turn about Z, after a scale of (-2, 3, 4).
  const Transform rest =
      load(R"({"nodes": [{"matrix": [0, -2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 5, 6, 7, 1]}]})").rig().nodes.at(0).rest;
  EXPECT_EQ(rest.translation, Eigen::Vector3d(5, 6, 7));
  EXPECT_EQ(rest.scale, Eigen::Vector3d(-2, 3, 4));
  EXPECT_NEAR(rest.rotation.angularDistance(Eigen::Quaterniond(std::sqrt(0.5), 0, 0, std::sqrt(0.5))), 0, 1e-12);
}

TEST(Loader, AFaultyItemShiftsNoOtherAndValuesSurviveTinygltf) {
  const CheckedAsset asset = load(R"({"nodes": [{"name": "a\u0000b"}], "extensionsUsed": ["KHR_virtual_transform"],
    "extensions": {"KHR_virtual_transform": {"virtualTransforms": [
      null, {}, {"name": "c\u0000d", "parent": 0.0, "tags": [], "translation": [4294967296, 0, 0]}, [{}]]}}})");
  ASSERT_EQ(asset.rig().virtual_transforms.size(), 1U);
  const VirtualTransform& loaded = asset.rig().virtual_transforms[0];
  EXPECT_TRUE(loaded.pointer.ends_with("/2"));
  EXPECT_EQ(loaded.name, std::string("c\0d", 3));
  EXPECT_EQ(loaded.offset.translation.x(), 4294967296.0);
  EXPECT_EQ(asset.rig().nodes[0].name, std::string("a\0b", 3));
  EXPECT_EQ(asset.analysis->gaps().size(), 3U);
}

TEST(Loader, AMissingBufferLeavesOnlyItsClipUndefined) {
  const CheckedAsset asset = load(kAnimated, R"({"/buffers": [{"byteLength": 24, "uri": "gone.bin"}],
    "/bufferViews": [{"buffer": 0, "byteLength": 24}],
    "/accessors/1": {"type": "VEC3", "componentType": 5126, "count": 2, "bufferView": 0}})");
  ASSERT_EQ(asset.analysis->gaps().size(), 1U);
  EXPECT_EQ(asset.analysis->gaps()[0].animation, 0U);
  EXPECT_EQ(asset.analysis->gaps()[0].pointers.back(), "/buffers/0");
  EXPECT_EQ(asset.rig().nodes.size(), 2U);
}

TEST(Loader, ClipsKeepTheirOwnKeysAndIndicesWhenTheirChannelsRepeat) {
  constexpr std::size_t kClips = 2500;
  std::string clips;
  for (std::size_t i = 0; i < kClips; ++i) {
    clips += fmt::format(R"({}{{"samplers": [{{"input": 0, "output": {}}}], "channels": [{}
      {{"sampler": 0, "target": {{"node": {}, "path": "scale"}}}}]}})",
                         i == 0 ? "" : ",", 1 + i % 2,
                         i % 7 < 2 ? R"({"sampler": 0, "target": {"path": "weights"}},)" : "", i / 5 % 2);
  }
  const std::string text = make_asset(R"({"nodes": [{}, {}], "accessors": [{"type": "SCALAR", "$data": [0]},
    {"type": "VEC3", "$data": [1, 1, 1]}, {"type": "VEC3", "$data": [2, 2, 2]}], "animations": [)" +
                                      clips + "]}");
  const MemoryFiles files;
  const CheckedAsset asset = check_asset(SharedBytes(text), "a.gltf", {}, {files, nullptr, 2});
  ASSERT_EQ(asset.rig().clips().size(), kClips);
  for (std::size_t i = 0; i < kClips; ++i) {
    const Channel& channel = asset.rig().clips()[i].channels.at(0);
    EXPECT_EQ(channel.node, i / 5 % 2);
    EXPECT_EQ(channel.index, i % 7 < 2 ? 1U : 0U);
    EXPECT_EQ(channel.values[0], static_cast<float>(1 + i % 2));
  }
}

}  // namespace
}  // namespace rigcheck::test
