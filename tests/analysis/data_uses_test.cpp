#include "analysis/data/data_uses.hpp"

#include <gtest/gtest.h>

#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

TEST(DataUses, TheFirstUseDecidesAndIndicesGiveTheName) {
  const CheckedAsset asset = check_alone(R"({"accessors": [{}, null],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1}, "indices": 0}]}],
    "animations": [{"samplers": [{"input": 1, "output": 1}]}]})");
  const DataUses& uses = asset.analysis->data_uses();
  EXPECT_EQ(uses.accessors.at(0).role, DataRole::vertices);
  EXPECT_TRUE(uses.accessors[0].bounds_are_read);
  EXPECT_EQ(uses.first_users.at(0).get(), asset.document().root().at_pointer("/meshes/0/primitives/0/indices").get());
  EXPECT_EQ(uses.accessors.at(1).role, DataRole::key_times)
      << "an accessor that is no object has a role only outside a mesh's vertices";
}

}  // namespace
}  // namespace rigcheck::test
