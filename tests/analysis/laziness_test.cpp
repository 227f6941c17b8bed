#include <gtest/gtest.h>

#include "analysis/skin/characters.hpp"
#include "ops/bake.hpp"
#include "support/assets.hpp"
#include "support/checks.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

std::string demo(const char* name) {
  return read_file(source_dir() / "testdata" / name);
}

TEST(Laziness, MeshesAreLoadedOnlyIfARuleOrABakeLooksAtThem) {
  EXPECT_TRUE(check_alone(demo("mannequin.gltf")).rig().meshes.is_known());
  const std::string prop = make_asset(R"({"nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 0}]}],
    "accessors": [{"type": "VEC3", "$data": [0, 0, 0], "$bounds": true}]})");
  const CheckedAsset asset = check_alone(prop);
  EXPECT_FALSE(asset.rig().meshes.is_known());
  EXPECT_FALSE(asset.analysis->characters.is_known());
  EXPECT_FALSE(asset.rig().meshes().at(0).primitives.empty());

  BakeOptions options;
  options.output = {"baked.gltf"};
  const MemoryFiles files;
  EXPECT_FALSE(bake(SharedBytes(prop), "a.gltf", options, {files}).plan.asset.rig().meshes.is_known());
}

TEST(Laziness, ClipsAreLoadedOnlyIfSomethingPlaysThem) {
  EXPECT_TRUE(check_alone(demo("mannequin.gltf")).rig().clips.is_known());
  EXPECT_FALSE(check_alone(demo("chair.gltf")).rig().clips.is_known());
  // Mending a constraint must not bring to light a limit that its clips were over all along.
  EXPECT_TRUE(check_alone(R"({"nodes": [{"extensions": {"VRMC_node_constraint": {}}}]})").rig().clips.is_known());
}

}  // namespace
}  // namespace rigcheck::test
