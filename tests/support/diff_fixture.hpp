#pragma once

#include <gtest/gtest.h>

#include "base/io/memory_files.hpp"
#include "json/parser.hpp"
#include "ops/diff.hpp"
#include "report/changes/change_formats.hpp"
#include "support/assets.hpp"

namespace rigcheck::test {

/// An arm along X, with its shoulder at a height of 1 m, its elbow 1 m on and its hand 1 m further. A strip of two
/// triangles is skinned to it and has two morph targets. In one second the elbow turns 90° about Z, and "Bulge" goes
/// from 0 to 1. The skeleton is 2 m long, so motion may by default differ by 0.4° and 8 mm.
inline constexpr std::string_view kArm = R"({
  "scenes": [{"nodes": [0, 3]}],
  "nodes": [{"name": "Shoulder", "translation": [0, 1, 0], "children": [1]},
            {"name": "Elbow", "translation": [1, 0, 0], "children": [2]},
            {"name": "Hand", "translation": [1, 0, 0]},
            {"name": "Skin", "mesh": 0, "skin": 0}],
  "skins": [{"joints": [0, 1, 2], "inverseBindMatrices": 3}],
  "meshes": [{"name": "Arm", "extras": {"targetNames": ["Bulge", "Thin"]}, "primitives": [{
    "attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}, "indices": 9,
    "targets": [{"POSITION": 4}, {"POSITION": 5}]}]}],
  "animations": [{"name": "Bend", "samplers": [{"input": 6, "output": 7}, {"input": 6, "output": 8}],
    "channels": [{"sampler": 0, "target": {"node": 1, "path": "rotation"}},
                 {"sampler": 1, "target": {"node": 3, "path": "weights"}}]}],
  "accessors": [
    {"type": "VEC3", "$data": [0,1,0, 1,1,0, 1,1.5,0, 2,1,0]},
    {"type": "VEC4", "componentType": 5121, "$data": [0,0,0,0, 0,1,0,0, 1,0,0,0, 2,0,0,0]},
    {"type": "VEC4", "$data": [1,0,0,0, 0.5,0.5,0,0, 1,0,0,0, 1,0,0,0]},
    {"type": "MAT4", "$data": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,-1,0,1,  1,0,0,0, 0,1,0,0, 0,0,1,0, -1,-1,0,1,
                               1,0,0,0, 0,1,0,0, 0,0,1,0, -2,-1,0,1]},
    {"type": "VEC3", "$data": [0,0,0, 0,0,0, 0,0.25,0, 0,0,0]},
    {"type": "VEC3", "$data": [0,0,0, 0,0,0.125, 0,0,0, 0,0,0]},
    {"type": "SCALAR", "$data": [0, 1]},
    {"type": "VEC4", "$data": [0,0,0,1, 0,0,0.70710678,0.70710678]},
    {"type": "SCALAR", "$data": [0,0, 1,0]},
    {"type": "SCALAR", "componentType": 5123, "$data": [0,1,2, 1,3,2]}]})";

/// These edits swap the numbers of the shoulder and the hand, in all but extensions.
inline constexpr std::string_view kArmRenumbered = R"({
  "/nodes/0": {"name": "Hand", "translation": [1, 0, 0]}, "/nodes/1/children": [0],
  "/nodes/2": {"name": "Shoulder", "translation": [0, 1, 0], "children": [1]},
  "/scenes/0/nodes": [2, 3], "/skins/0/joints": [2, 1, 0]})";

class DiffFixture : public testing::Test {
 protected:
  /// Edits the arm for both versions.
  void set_up(std::string_view edits) { arm_ = edited(JsonTree(arm_).root(), JsonTree(edits).root()); }

  /// Compares the arm with what one or two sets of edits make of it.
  [[nodiscard]] RigDiff after(std::string_view edits, std::string_view more = "{}") const {
    return between(arm(), make_asset(edited(JsonTree(arm_).root(), JsonTree(edits).root()), more));
  }

  [[nodiscard]] RigDiff between(std::string before, std::string later) const {
    return diff({SharedBytes(std::move(before)), "a.gltf"}, {SharedBytes(std::move(later)), "b.gltf"}, options,
                {files_});
  }

  [[nodiscard]] std::string arm(std::string_view edits = "{}") const { return make_asset(arm_, edits); }

  static testing::AssertionResult is_intact(const RigDiff& result) {
    return testing::AssertionResult(!result.is_harmed()) << changes_text(result, false);
  }

  static testing::AssertionResult says(const RigDiff& result, std::string_view words) {
    const std::string text = changes_text(result, false);
    return testing::AssertionResult(text.find(words) != std::string::npos) << text;
  }

  /// Gives the one harmful change, and fails the test unless that is of this kind and topic and has these words.
  static RigChange only_harm(const RigDiff& result, ChangeKind kind, Topic topic, std::string_view words) {
    EXPECT_EQ(std::ranges::count_if(result.changes, is_harm, &RigChange::kind), 1) << changes_text(result, false);
    EXPECT_TRUE(says(result, words));
    const RigChange first = result.changes.empty() ? RigChange() : result.changes.front();
    EXPECT_TRUE(first.kind == kind && first.topic == topic) << changes_text(result, false);
    return first;
  }

  DiffOptions options;

 private:
  std::string arm_{kArm};
  MemoryFiles files_;
};

}  // namespace rigcheck::test
