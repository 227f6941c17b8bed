#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "ops/check.hpp"
#include "platform/files.hpp"
#include "rig/rig.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"

namespace rigcheck::test {

/// Leader turns 90° about Y in one second. Follower takes half of that, and carries Tip, a metre along its Z.
inline constexpr std::string_view kFollowerRig = R"({
  "extensionsUsed": ["VRMC_node_constraint"],
  "scenes": [{"nodes": [0, 1]}],
  "nodes": [
    {"name": "Leader"},
    {"name": "Follower", "children": [2], "extensions": {"VRMC_node_constraint":
      {"specVersion": "1.0", "constraint": {"rotation": {"source": 0, "weight": 0.5}}}}},
    {"name": "Tip", "translation": [0, 0, 1]}],
  "animations": [{"name": "Turn", "samplers": [{"input": 0, "output": 1}],
                  "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}]}],
  "accessors": [{"type": "SCALAR", "$data": [0, 1], "$bounds": true},
                {"type": "VEC4", "$data": [0, 0, 0, 1, 0, 0.70710678, 0, 0.70710678]}]})";

inline constexpr std::string_view kConstraint = "/nodes/1/extensions/VRMC_node_constraint/constraint";

/// Runs the real binary on `rig.gltf`.
class Bake : public ::testing::Test {
 protected:
  /// `edits` are the members of an object for `make_asset`; "@" in them stands for the follower's constraint.
  void write_rig(std::string edits = "") const {
    if (const std::size_t at = edits.find('@'); at != std::string::npos) edits.replace(at, 1, kConstraint);
    folder.write("rig.gltf", make_asset(kFollowerRig, "{" + edits + "}"));
  }

  RunResult bake(std::string_view arguments) const {
    RunResult result = folder.run(fmt::format("bake {}", arguments));
    EXPECT_EQ(result.status, 0) << arguments << "\n" << result.err;
    return result;
  }

  void expect_refusal(std::string_view arguments, int status, std::string_view words) const {
    const std::vector<std::string> before = folder.files();
    const RunResult result = folder.run(fmt::format("bake {}", arguments));
    EXPECT_EQ(result.status, status) << arguments << "\n" << result.err;
    EXPECT_TRUE(mentions(result.err, words)) << arguments;
    EXPECT_EQ(result.out, "") << arguments;
    EXPECT_EQ(folder.files(), before) << arguments;
  }

  /// Valid until the test ends.
  JsonRef parse(std::string_view text) { return trees_.emplace_back(text).root(); }
  JsonRef report(std::string_view arguments) { return parse(bake(fmt::format("{} --report -", arguments)).out); }
  JsonRef first_frame(std::string_view arguments) { return report(arguments)["clips"][0]["frames"][0]; }

  const CheckedAsset& load(std::string_view name) {
    const std::filesystem::path path = folder.path() / name;
    return assets_.emplace_back(check_asset(SharedBytes(read_file(path)), path, {std::nullopt, {.plays_clips = true}},
                                            {platform::system_files()}));
  }
  JsonRef json_of(std::string_view name) { return load(name).document().root(); }

  static ::testing::AssertionResult mentions(std::string_view text, std::string_view words) {
    if (text.find(words) != std::string_view::npos) return ::testing::AssertionSuccess();
    return ::testing::AssertionFailure() << "no '" << words << "' in:\n" << text;
  }

  static ::testing::AssertionResult is_near(JsonRef list, const std::vector<double>& wanted) {
    bool same = list.size() == wanted.size();
    for (std::size_t i = 0; same && i < wanted.size(); ++i) {
      same = std::abs(list[i].number().value_or(1e9) - wanted[i]) < 1e-5;
    }
    return same ? ::testing::AssertionSuccess()
                : ::testing::AssertionFailure() << (list ? to_json_text(list) : "absent");
  }

  Scratch folder;

 private:
  std::deque<JsonTree> trees_;
  std::deque<CheckedAsset> assets_;
};

}  // namespace rigcheck::test
