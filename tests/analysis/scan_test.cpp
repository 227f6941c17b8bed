// Data is scanned in blocks, so a fault must be found wherever in a long accessor it lies.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "analysis/data/accessor_scan.hpp"
#include "findings/codes.hpp"
#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

std::vector<Finding> errors_of(const std::string& description) {
  CheckedAsset asset = check_alone(make_asset(description));
  std::erase_if(asset.findings.items(), [](const Finding& finding) { return finding.severity != Severity::error; });
  return asset.findings.items();
}

std::string mesh_with_normals(const std::vector<int>& normals) {
  return fmt::format(R"({{"meshes": [{{"name": "Body", "primitives": [{{"attributes": {{"NORMAL": 0}}, "mode": 0}}]}}],
    "accessors": [{{"type": "VEC3", "$stride": 16, "$data": [{}]}}]}})",
                     fmt::join(normals, ","));
}

constexpr std::size_t kCount = 2 * AccessorScan::kBlock + 5;

TEST(Content, OneBadNormalIsFoundAtEachEdgeOfABlock) {
  for (const std::size_t bad : {std::size_t{0}, AccessorScan::kBlock - 1, AccessorScan::kBlock, kCount - 1}) {
    std::vector<int> normals(3 * kCount);
    for (std::size_t i = 0; i < kCount; ++i) normals[3 * i + 2] = i == bad ? 2 : 1;
    const auto errors = errors_of(mesh_with_normals(normals));
    ASSERT_EQ(errors.size(), 1U);
    EXPECT_EQ(errors[0].detail, fmt::format("vertex {} has 2", bad));
  }
}

TEST(Content, AHundredThousandBadNormalsAreOneFinding) {
  const auto errors = errors_of(mesh_with_normals(std::vector<int>(300'000)));
  ASSERT_EQ(errors.size(), 1U);
  EXPECT_EQ(errors[0].count, 100'000U);
  EXPECT_EQ(errors[0].subject, "mesh \"Body\", normals");
  EXPECT_LT(full_message(errors[0]).size(), 200U);
}

TEST(Content, TimesAreComparedAcrossBlocks) {
  std::vector<std::size_t> times(kCount);
  for (std::size_t i = 0; i < kCount; ++i) times[i] = i < AccessorScan::kBlock ? i : i - 1;
  const auto errors = errors_of(fmt::format(R"({{"animations": [{{"samplers": [{{"input": 0, "output": 1}}],
      "channels": [{{"sampler": 0, "target": {{"path": "scale"}}}}]}}],
    "accessors": [{{"type": "SCALAR", "$bounds": true, "$data": [{}]}}, {{"type": "VEC3", "componentType": 5126, "count": {}}}]}})",
                                            fmt::join(times, ","), kCount));
  ASSERT_EQ(errors.size(), 1U);
  EXPECT_EQ(errors[0].code, Code::ACCESSOR_ANIMATION_INPUT_NON_INCREASING);
}

}  // namespace
}  // namespace rigcheck::test
