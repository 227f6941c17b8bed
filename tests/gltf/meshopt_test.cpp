// The streams here are written by hand from the specification. tests/oracle/meshopt compares with the codec's authors.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "gltf/codecs/meshopt/codec.hpp"
#include "gltf/uri.hpp"
#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/checks.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

using enum MeshoptMode;

/// Gives the decoded bytes, or the reason why there are none.
std::string decoded(const std::string& bytes, std::size_t count, std::size_t stride, MeshoptMode mode,
                    MeshoptFilter filter = MeshoptFilter::none) {
  std::string out(count * stride, '\0');
  const auto fault = decode_meshopt({bytes, count, stride, mode, filter}, out.data());
  return fault ? fault->reason : out;
}

std::string zeros(std::size_t count) {
  return std::string(count, '\0');
}

/// Gives a stream of version 1 that starts from zeros and stores each XOR whole, so that nothing has to be packed.
std::string plain_stream(Bytes elements, std::size_t stride) {
  std::string stream = "\xA1" + std::string(stride / 4, '\xFF');
  for (std::size_t byte = 0; byte < stride; ++byte) {
    for (std::size_t at = byte; at < elements.size(); at += stride)
      stream += static_cast<char>(elements[at] ^ (at < stride ? '\0' : elements[at - stride]));
  }
  return stream + zeros(24 - stride / 4) + std::string(stride / 4, '\2');
}

std::string filtered(std::string_view hex, MeshoptFilter filter) {
  const std::string element = from_hex(hex);
  return decoded(plain_stream(element, element.size()), 1, element.size(), attributes, filter);
}

TEST(Meshopt, DecodesTheExampleOfTheSpecification) {
  const std::string out = decoded(from_hex("a0 02 175ff0bc77a9210034b5 00 00 00") + zeros(32), 16, 4, attributes);
  ASSERT_EQ(out.size(), 64U);
  int sum = 0;
  std::size_t at = 0;
  for (const int step : {-1, -4, -3, 26, -91, 0, -6, 6, -4, -4, 5, -5, 1, -1, 0, 0})
    EXPECT_EQ(out[4 * at++], static_cast<char>(sum += step));
}

TEST(Meshopt, EachChannelModeTakesItsOwnKindOfDifference) {
  const auto with_mode = [](std::string_view mode) {
    return decoded(from_hex("a1 ff 02 00 01 00") + zeros(19) + from_hex("ff000000") + from_hex(mode), 1, 4, attributes);
  };
  EXPECT_EQ(with_mode("00"), from_hex("0000ff00"));
  EXPECT_EQ(with_mode("01"), from_hex("0001ffff"));
  // The stored 0x00010002 is turned right by four bits, to 0x20001000.
  EXPECT_EQ(with_mode("42"), from_hex("ff100020"));
  for (const char* mode : {"03", "10", "11"}) EXPECT_EQ(with_mode(mode), "it names a channel mode that does not exist");
}

TEST(Meshopt, TrianglesMayReferOnlyToWhatCameBefore) {
  EXPECT_EQ(decoded(from_hex("e1 f0 00") + zeros(16), 6, 2, triangles), from_hex("0000 0100 0200 0000 0200 0300"));
  for (const char* codes : {"e1 f0 30", "e1 f0 03", "e1 00 f0"})
    EXPECT_TRUE(decoded(from_hex(codes) + zeros(16), 6, 2, triangles).ends_with("no earlier one has")) << codes;
  for (const std::string& table : {"\x0F" + zeros(15), zeros(15) + "\1"})
    EXPECT_EQ(decoded(from_hex("e1 f0") + table, 3, 2, triangles), "it does not end in a table of triangle codes");
}

TEST(Meshopt, ANumberHasAtMostFiveBytes) {
  EXPECT_EQ(decoded(from_hex("d1 8080808001 00000000"), 1, 4, indices), from_hex("00000004"));
  EXPECT_EQ(decoded(from_hex("d1 808080808001 00000000"), 1, 4, indices), "a number in it is longer than five bytes");
}

TEST(Meshopt, AStreamHasItsHeaderAndExactlyItsLength) {
  for (const auto& [whole, mode] : {std::pair{plain_stream(zeros(12), 4), attributes},
                                    {from_hex("e1 f0") + zeros(16), triangles},
                                    {from_hex("d1 000404 00000000"), indices}}) {
    EXPECT_EQ(decoded(whole, 3, 4, mode).size(), 12U);
    EXPECT_EQ(decoded("\xB1" + whole.substr(1), 3, 4, mode), "it does not start as data of its mode does");
    EXPECT_EQ(decoded(std::string(whole).insert(2, zeros(1)), 3, 4, mode),
              "it does not hold the declared number of elements");
    for (std::size_t size = 0; size < whole.size(); ++size)
      EXPECT_TRUE(decoded(whole.substr(0, size), 3, 4, mode).starts_with("it ")) << size;
  }
}

TEST(Meshopt, FiltersGiveWhatTheSpecificationWorksOut) {
  // Luma 100, orange 20 and green -10 are red 130, green 90 and blue 90. Alpha 0x41 of seven bits is 0x83 of eight.
  EXPECT_EQ(filtered("64 14 f6 c1", MeshoptFilter::colour), from_hex("82 5a 5a 83"));
  // With the marker at the fourth bit, 15 is full and 5 is a third.
  EXPECT_EQ(filtered("0500 0000 0000 0f00", MeshoptFilter::colour), from_hex("5555 5555 5555 ffff"));
  // A corner of the unfolded octahedron is the lower pole.
  EXPECT_EQ(filtered("7f 7f 7f 09", MeshoptFilter::octahedral), from_hex("00 00 81 09"));
  // -3 times 2 to the power of -1 is -1.5.
  EXPECT_EQ(filtered("fdffffff", MeshoptFilter::exponential), from_hex("0000c0bf"));
}

/// A clip of two rotation keys, compressed, that a half-weight constraint follows.
std::string compressed_clip(Bytes keys) {
  const std::size_t stride = keys.size() / 2;
  const bool is_filtered = stride == 8;
  const std::string encoded = plain_stream(keys, stride);
  return make_asset(
      R"({"extensionsUsed": ["KHR_meshopt_compression", "VRMC_node_constraint"],
    "extensionsRequired": ["KHR_meshopt_compression"],
    "nodes": [{}, {"extensions": {"VRMC_node_constraint": {"specVersion": "1.0", "constraint": {"rotation": {"source": 0, "weight": 0.5}}}}}],
    "animations": [{"samplers": [{"input": 0, "output": 1}], "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}]}],
    "accessors": [{"type": "SCALAR", "$data": [0, 1], "$bounds": true}, {"bufferView": 0, "type": "VEC4", "count": 2}]})",
      fmt::format(R"({{"/buffers": [{{"byteLength": {4}, "uri": "{0}"}}, {{"byteLength": {1}}}],
    "/accessors/1/componentType": {2}, "/accessors/1/normalized": {3},
    "/bufferViews": [{{"buffer": 1, "byteLength": {1}, "extensions": {{"KHR_meshopt_compression":
      {{"buffer": 0, "byteLength": {4}, "byteStride": {5}, "count": 2, "mode": "ATTRIBUTES", "filter": "{6}"}}}}}}]}})",
                  encode_data_uri("application/octet-stream", encoded), keys.size(), is_filtered ? 5122 : 5126,
                  is_filtered, encoded.size(), stride, is_filtered ? "QUATERNION" : "NONE"));
}

TEST(Meshopt, APlantedFaultIsFound) {
  const auto first_error = [](float w) -> std::string_view {
    const std::array<float, 8> keys{0, 0, 0, 1, 0, 0.6F, 0, w};
    const CheckedAsset asset = check_alone(compressed_clip({reinterpret_cast<const char*>(keys.data()), sizeof keys}));
    for (const Finding& finding : asset.findings.items()) {
      if (finding.severity <= Severity::warning) return rule_of(finding.code).code;
    }
    return "";
  };
  EXPECT_EQ(first_error(0.8F), "");
  EXPECT_EQ(first_error(0.9F), "ACCESSOR_ANIMATION_SAMPLER_OUTPUT_NON_NORMALIZED_QUATERNION");
}

TEST(Meshopt, ACompressedClipBakesAndStaysCompressed) {
  const Scratch folder;
  // The second key is 120° about Y. Y is left out, so Z, W and X are stored, and W is 0.5 times the root of 2.
  folder.write("rig.gltf", compressed_clip(from_hex("0000 0000 0000 ff7f  0000 825a 0000 fd7f")));
  for (const std::string name : {"out.glb", "out.gltf"}) {
    ASSERT_EQ(folder.run("bake rig.gltf --strip -o " + name).status, 0);
    EXPECT_EQ(folder.run("validate " + name).status, 0);
    const JsonTree report(folder.run("bake --time 1 --all-nodes --report - " + name).out);
    const JsonRef nodes = report.root()["clips"][0]["frames"][0]["nodes"];
    EXPECT_NEAR(nodes[0]["local"]["rotation"][1].number().value(), 0.8660254, 1e-4);
    EXPECT_NEAR(nodes[1]["local"]["rotation"][1].number().value(), 0.5, 1e-4);
  }
}

}  // namespace
}  // namespace rigcheck::test
