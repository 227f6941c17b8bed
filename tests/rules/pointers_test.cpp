// Animation pointers, against the glTF Asset Object Model and the tables of its extensions.

#include <algorithm>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

constexpr std::string_view kAsset = R"({
  "extensionsUsed": ["KHR_animation_pointer", "KHR_lights_punctual", "KHR_texture_transform", "KHR_materials_sheen",
                     "KHR_materials_ior", "KHR_node_visibility", "VRMC_node_constraint", "STUDIO_fur"],
  "extensions": {"KHR_lights_punctual": {"lights": [{"type": "point"}, {"type": "spot", "spot": {}, "range": 5}]}},
  "nodes": [{"mesh": 0, "extensions": {"KHR_node_visibility": {}}},
            {"extensions": {"VRMC_node_constraint": {"specVersion": "1.0", "constraint": {"rotation": {"source": 0}}}}}],
  "meshes": [{"primitives": [{"attributes": {"POSITION": 2}, "mode": 0, "targets": [{"POSITION": 2}, {"POSITION": 2}]}]}],
  "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 0.1}}],
  "textures": [{}],
  "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": {}}}},
                 "occlusionTexture": {"index": 0}, "extensions": {"KHR_materials_sheen": {}, "KHR_materials_ior": {}}},
                {}],
  "accessors": [{"type": "SCALAR", "$bounds": true, "$data": [0]}, {},
                {"type": "VEC3", "$target": 34962, "$bounds": true, "$data": [0, 0, 0]}],
  "animations": [{"samplers": [{"input": 0, "output": 1, "interpolation": "STEP"}], "channels": []}]})";

constexpr std::string_view kScalar = R"({"type": "SCALAR", "$data": [1]})";
constexpr std::string_view kTwoScalars = R"({"type": "SCALAR", "$data": [1, 1]})";
constexpr std::string_view kVec2 = R"({"type": "VEC2", "$data": [1, 1]})";
constexpr std::string_view kVec3 = R"({"type": "VEC3", "$data": [1, 1, 1]})";
constexpr std::string_view kVec4 = R"({"type": "VEC4", "$data": [0, 0, 0, 1]})";
constexpr std::string_view kByte = R"({"type": "SCALAR", "componentType": 5121, "$data": [1]})";

/// The errors of a clip with a channel for each pointer, each as its code, message and help.
std::string errors_of(const std::vector<std::string_view>& pointers, std::string_view keys = kScalar) {
  std::vector<std::string> channels;
  channels.reserve(pointers.size());
  for (const std::string_view pointer : pointers) {
    channels.push_back(fmt::format(
        R"({{"sampler": 0, "target": {{"path": "pointer", "extensions": {{"KHR_animation_pointer": {{"pointer": "{}"}}}}}}}})",
        pointer));
  }
  const std::string edits =
      fmt::format(R"({{"/accessors/1": {}, "/animations/0/channels": [{}]}})", keys, fmt::join(channels, ","));
  const CheckedAsset asset = check_alone(make_asset(kAsset, edits));
  std::string errors;
  for (const Finding& finding : asset.findings.items()) {
    if (finding.severity == Severity::error)
      errors += fmt::format("{}: {}; {}\n", rule_of(finding.code).code, finding.message, finding.help);
  }
  return errors;
}

void expect_one(const std::string& errors, std::string_view code, std::string_view words = "") {
  EXPECT_TRUE(errors.starts_with(code) && errors.find(words) != std::string::npos &&
              std::ranges::count(errors, '\n') == 1)
      << "wanted " << code << " with '" << words << "', and got:\n"
      << errors;
}

TEST(Pointers, AMutablePropertyTakesKeysOfItsOwnTypeAndNoOther) {
  for (const auto& [pointer, keys] :
       {std::pair{"/nodes/0/translation", kVec3},
        {"/nodes/0/rotation", kVec4},
        {"/nodes/0/weights", kTwoScalars},
        {"/nodes/0/weights/1", kScalar},
        {"/nodes/0/extensions/KHR_node_visibility/visible", kByte},
        {"/nodes/1/extensions/VRMC_node_constraint/constraint/rotation/weight", kScalar},
        {"/cameras/0/perspective/yfov", kScalar},
        {"/materials/1/emissiveFactor", kVec3},
        {"/materials/0/occlusionTexture/strength", kScalar},
        {"/materials/0/pbrMetallicRoughness/baseColorFactor", kVec4},
        {"/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/offset", kVec2},
        {"/materials/0/extensions/KHR_materials_sheen/sheenColorFactor", kVec3},
        {"/materials/0/extensions/KHR_materials_ior/ior", kScalar},
        {"/extensions/KHR_lights_punctual/lights/0/color", kVec3},
        {"/extensions/KHR_lights_punctual/lights/1/range", kScalar},
        {"/extensions/KHR_lights_punctual/lights/1/spot/outerConeAngle", kScalar}}) {
    EXPECT_EQ(errors_of({pointer}, keys), "") << pointer;
    EXPECT_TRUE(errors_of({pointer}, keys == kVec2 ? kVec3 : kVec2)
                    .starts_with("ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_FORMAT"))
        << pointer;
  }
}

TEST(Pointers, WhatIsMissingOrCannotChangeIsNamed) {
  for (const auto& [pointer, words] :
       {std::pair{"/extensions/KHR_lights_punctual/lights/2/intensity",
                  "no \"/extensions/KHR_lights_punctual/lights/2\""},
        {"/extensions/KHR_lights_punctual/lights/0/spot/innerConeAngle", "lights/0/spot\""},
        {"/extensions/KHR_lights_punctual/lights/0/range", "has no default"},
        {"/materials/1/pbrMetallicRoughness/metallicFactor", "no \"/materials/1/pbrMetallicRoughness\""},
        {"/materials/1/extensions/KHR_materials_ior/ior", "no \"/materials/1/extensions/KHR_materials_ior\""},
        {"/materials/0/extensions/KHR_materials_sheen/sheenRoughnesFactor", "did you mean \"sheenRoughnessFactor\"?"},
        {"/materials/0/extensions/KHR_materials_sheeen/sheenRoughnessFactor", "did you mean \"KHR_materials_sheen\"?"},
        {"/materials/01/alphaCutoff", "does not exist"},
        {"/cameras/0/orthographic/xmag", "does not exist"},
        {"/cameras/0/perspective/zfar", "has no default"},
        {"/node/0/scale", "did you mean \"nodes\"?"},
        {"/nodes/0/translation/1", "a part of a vector"},
        {"/nodes/0/weights/2", "numbered 0 to 1"},
        {"/nodes/1/weights/0", "no morph targets"},
        {"/nodes/0/matrix", "can be animated"},
        {"/nodes/0/mesh", "can be animated"},
        {"/nodes/0/name", "can be animated"},
        {"/materials/0/doubleSided", "can be animated"},
        {"/materials/0", "can be animated"}}) {
    expect_one(errors_of({pointer}), "ANIMATION_POINTER_UNRESOLVED", words);
  }
}

TEST(Pointers, ExtrasAndUnknownExtensionsAreFree) {
  for (const char* pointer : {"/extras/mood", "/nodes/0/extras/a/0/b", "/extensions/STUDIO_fur/strands/7/length",
                              "/materials/1/extensions/STUDIO_fur/length", "/materials/0/extensions/OTHER_scales/size",
                              "/materials/0/extensions/KHR_materials_ior/extras/heat"}) {
    EXPECT_EQ(errors_of({pointer}, kVec2), "") << pointer;
  }
  expect_one(errors_of({"/nodes/2/extras/mood"}), "ANIMATION_POINTER_UNRESOLVED", "no \"/nodes/2\"");
}

TEST(Pointers, APropertyHasOneChannel) {
  for (const char* pointer : {"/materials/0/alphaCutoff", "/nodes/0/weights/0", "/extras/mood"})
    expect_one(errors_of({pointer, pointer}), "ANIMATION_DUPLICATE_TARGETS", "channels 0 and 1");
  EXPECT_EQ(
      errors_of({"/materials/0/alphaCutoff", "/materials/1/alphaCutoff", "/nodes/0/weights/0", "/nodes/0/weights/1"}),
      "");
  EXPECT_NE(errors_of({"/nodes/0/weights/0", "/nodes/0/weights"}).find("channel 1 keys them all"), std::string::npos);
}

TEST(Pointers, KeysMayBeIntegers) {
  for (const char* normalized : {"true", "false"}) {
    EXPECT_EQ(
        errors_of({"/nodes/0/translation", "/materials/0/emissiveFactor"},
                  fmt::format(R"({{"type": "VEC3", "componentType": 5122, "normalized": {}, "$data": [1, 2, 3]}})",
                              normalized)),
        "");
  }
  EXPECT_EQ(errors_of({"/nodes/0/rotation"}, R"({"type": "VEC4", "componentType": 5120, "$data": [0, -1, 0, 0]})"), "");
  expect_one(errors_of({"/nodes/0/rotation"}, R"({"type": "VEC4", "componentType": 5120, "$data": [0, 127, 0, 0]})"),
             "ACCESSOR_ANIMATION_SAMPLER_OUTPUT_NON_NORMALIZED_QUATERNION");
}

TEST(Pointers, ASwitchTakesBytesAndEachKeyOneValue) {
  expect_one(errors_of({"/nodes/0/extensions/KHR_node_visibility/visible"}),
             "ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_FORMAT");
  expect_one(errors_of({"/materials/0/alphaCutoff"}, kTwoScalars), "ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_COUNT");
}

}  // namespace
}  // namespace rigcheck::test
