// Assets are compressed here by Draco's own encoder, with and without a planted fault.
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "gltf/uri.hpp"
#include "platform/process.hpp"
#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

using Codes = std::vector<std::string_view>;

Codes faults_of(const std::string& text) {
  const CheckedAsset asset = check_alone(text);
  Codes codes;
  for (const Finding& finding : asset.findings.items()) {
    if (finding.severity <= Severity::warning) codes.push_back(rule_of(finding.code).code);
  }
  return codes;
}

std::string buffer_json(Bytes bytes) {
  return fmt::format(R"({{"byteLength": {}, "uri": "{}"}})", bytes.size(),
                     encode_data_uri("application/octet-stream", bytes));
}

/// One triangle on a skin of two joints. Its last corner gets this second joint and this second weight.
std::string draco_asset(std::uint8_t joint, float weight) {
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(1);
  const auto add = [&](draco::GeometryAttribute::Type kind, draco::DataType type, const auto& corners) {
    const auto components = static_cast<std::int8_t>(corners[0].size());
    builder.SetAttributeValuesForFace(builder.AddAttribute(kind, components, type), draco::FaceIndex(0), &corners[0],
                                      &corners[1], &corners[2]);
  };
  add(draco::GeometryAttribute::POSITION, draco::DT_FLOAT32,
      std::array<std::array<float, 3>, 3>{{{0, 0, 0}, {1, 0, 0}, {0, 0.3F, 0}}});
  add(draco::GeometryAttribute::GENERIC, draco::DT_UINT8,
      std::array<std::array<std::uint8_t, 4>, 3>{{{0, 1}, {0, 1}, {0, joint}}});
  add(draco::GeometryAttribute::GENERIC, draco::DT_FLOAT32,
      std::array<std::array<float, 4>, 3>{{{0.9F, 0.1F}, {0.37F, 0.63F}, {0.5F, weight}}});
  draco::Encoder encoder;
  encoder.SetAttributeQuantization(draco::GeometryAttribute::POSITION, 8);
  encoder.SetAttributeQuantization(draco::GeometryAttribute::GENERIC, 8);
  draco::EncoderBuffer encoded;
  EXPECT_TRUE(encoder.EncodeMeshToBuffer(*builder.Finalize(), &encoded).ok());
  return make_asset(
      R"({"extensionsUsed": ["KHR_draco_mesh_compression"], "extensionsRequired": ["KHR_draco_mesh_compression"],
    "nodes": [{"children": [1]}, {}, {"mesh": 0, "skin": 0}], "skins": [{"joints": [0, 1]}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}, "indices": 3, "extensions":
      {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}}}}]}],
    "accessors": [{"type": "VEC3", "componentType": 5126, "count": 3, "min": [0, 0, 0], "max": [1, 0.3, 0]},
                  {"type": "VEC4", "componentType": 5123, "count": 3}, {"type": "VEC4", "componentType": 5126, "count": 3},
                  {"type": "SCALAR", "componentType": 5121, "count": 3}]})",
      fmt::format(R"({{"/buffers": [{}], "/bufferViews": [{{"buffer": 0, "byteLength": {}}}]}})",
                  buffer_json({encoded.data(), encoded.size()}), encoded.size()));
}

TEST(Draco, RoundingIsNoFault) {
  EXPECT_EQ(faults_of(draco_asset(1, 0.5F)), Codes());
}

TEST(Draco, TheMeshIsSeenDecodedWithOrWithoutAChildProcess) {
  const MemoryFiles files;
  for (const Sandbox* sandbox : {platform::system_sandbox(), static_cast<const Sandbox*>(nullptr)}) {
    const CheckedAsset asset = check_asset(SharedBytes(draco_asset(1, 0.5F)), "asset.gltf", {}, {files, sandbox});
    const Primitive& primitive = asset.rig().meshes().at(0).primitives.at(0);
    EXPECT_EQ(triangles_of(primitive).size(), 1U);
    EXPECT_EQ(primitive.influence_sets.size(), 1U);
    // The encoder may reorder the corners, and rounds them to eight bits.
    std::vector<float> numbers = read_floats(primitive.positions);
    std::ranges::sort(numbers);
    ASSERT_EQ(numbers.size(), 9U);
    EXPECT_EQ(numbers[6], 0);
    EXPECT_NEAR(numbers[7], 0.3, 1.0 / 255);
    EXPECT_NEAR(numbers[8], 1, 1e-6);
  }
}

TEST(Draco, OnlyTheBoundsOfPositionsAreChecked) {
  const auto with_bounds = [](int accessor, std::string_view least, std::string_view most) {
    return faults_of(
        make_asset(draco_asset(1, 0.5F),
                   fmt::format(R"({{"/accessors/{0}/min": {1}, "/accessors/{0}/max": {2}}})", accessor, least, most)));
  };
  EXPECT_EQ(with_bounds(3, "[0]", "[7]"), Codes());
  EXPECT_EQ(with_bounds(2, "[0.3, 0.1, 0, 0]", "[0.8, 0.7, 0, 0]"), Codes());
  EXPECT_EQ(with_bounds(0, "[0, 0, 0]", "[1, 0.4, 0]"), Codes{"ACCESSOR_MAX_MISMATCH"});
}

TEST(Draco, PlantedFaultsAreFound) {
  EXPECT_EQ(faults_of(draco_asset(2, 0.5F)).at(0), "ACCESSOR_JOINTS_INDEX_OOB");
  EXPECT_EQ(faults_of(draco_asset(1, 0.4F)), Codes{"ACCESSOR_WEIGHTS_NON_NORMALIZED"});
}

}  // namespace
}  // namespace rigcheck::test
