#include <gtest/gtest.h>

#include "ops/bake.hpp"
#include "support/checks.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

std::string demo(const char* name) {
  return read_file(source_dir() / "testdata" / name);
}

TEST(Laziness, NeitherTheRulesNorABakeLoadAMesh) {
  const CheckedAsset asset = check_alone(demo("mannequin.gltf"));
  EXPECT_FALSE(asset.rig().meshes.is_known());
  EXPECT_FALSE(asset.rig().meshes().at(0).primitives.empty());

  BakeOptions options;
  options.output = {"baked.gltf"};
  const MemoryFiles files;
  EXPECT_FALSE(
      bake(SharedBytes(demo("mannequin.gltf")), "a.gltf", options, {files}).plan.asset.rig().meshes.is_known());
}

TEST(Laziness, ClipsAreLoadedOnlyIfSomethingPlaysThem) {
  EXPECT_TRUE(check_alone(demo("mannequin.gltf")).rig().clips.is_known());
  EXPECT_FALSE(check_alone(demo("chair.gltf")).rig().clips.is_known());
  // Mending a constraint must not bring to light a limit that its clips were over all along.
  EXPECT_TRUE(check_alone(R"({"nodes": [{"extensions": {"VRMC_node_constraint": {}}}]})").rig().clips.is_known());
}

}  // namespace
}  // namespace rigcheck::test
