// Assets in which two counts multiply have to be checked in bounded time, and the report has to say what was left.

#include <algorithm>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "findings/codes.hpp"
#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

std::string repeated(std::string_view item, int times) {
  std::string list(item);
  for (int i = 1; i < times; ++i) list.append(",").append(item);
  return list;
}

bool has(const CheckedAsset& asset, Code code) {
  return std::ranges::count(asset.findings.items(), code, &Finding::code) > 0;
}

TEST(AvatarBudgets, SpringsTimesCollidersStopAndKeepWhatWasFound) {
  const auto with_repeats = [](int times) {
    return check_alone(make_asset(fmt::format(
        R"({{"extensionsUsed": ["VRMC_springBone"], "nodes": [{{"children": [1]}}, {{"translation": [0, -0.1, 0]}}],
             "extensions": {{"VRMC_springBone": {{"specVersion": "1.0",
               "colliders": [{{"node": 0, "shape": {{"sphere": {{"offset": [0, 0, 0.2], "radius": 1}}}}}}],
               "colliderGroups": [{{"colliders": [0]}}, {{"colliders": [{0}]}}],
               "springs": [{{"joints": [{{"node": 0}}, {{"node": 1}}], "colliderGroups": [0]}},
                           {{"joints": [{{"node": 0}}, {{"node": 1}}], "colliderGroups": [{1}]}}]}}}}}})",
        repeated("0", times), repeated("1", times))));
  };
  EXPECT_FALSE(has(with_repeats(10), Code::CHECK_SAMPLED));
  const CheckedAsset asset = with_repeats(5000);
  EXPECT_TRUE(has(asset, Code::SPRING_INSIDE_COLLIDER));
  EXPECT_TRUE(asset.findings.unchecked().contains("some springs against their colliders"));
}

TEST(AvatarBudgets, AMeshThatIsTooLargeToSearchLeavesItsSeatUnchecked) {
  // The mesh has 48 million vertices, of which only one is stored.
  const CheckedAsset asset = check_alone(make_asset(R"({
    "extensionsUsed": ["OMI_seat"], "meshes": [{"primitives": [{"attributes": {"POSITION": 2}}]}],
    "nodes": [{"mesh": 0, "extensions": {"OMI_seat": {"back": [0, 1, 0], "knee": [0, 1, 1], "foot": [0, 0, 1]}}}],
    "accessors": [
      {"type": "SCALAR", "componentType": 5121, "$data": [0]}, {"type": "VEC3", "$data": [1, 1, 1]},
      {"type": "VEC3", "componentType": 5126, "count": 48000000, "min": [0, 0, 0], "max": [1, 1, 1],
       "sparse": {"count": 1, "indices": {"bufferView": 0, "componentType": 5121}, "values": {"bufferView": 1}}}]})"));
  EXPECT_FALSE(has(asset, Code::SEAT_OFF_SURFACE));
  EXPECT_TRUE(asset.findings.unchecked().contains("the surfaces under some seats"));
}

}  // namespace
}  // namespace rigcheck::test
