// What reports say, and where they say it is.

#include <string>
#include <vector>

#include <fmt/ranges.h>

#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

std::size_t occurrences(std::string_view text, std::string_view words) {
  std::size_t count = 0;
  for (std::size_t at = text.find(words); at != std::string_view::npos; at = text.find(words, at + 1)) ++count;
  return count;
}

class Paths : public Bake {
 protected:
  Paths() { folder.write("repo/art/props/a.gltf", make_asset(R"({"nodes": [{"mesh": 0}]})")); }

  /// Runs `validate` on `file` after the commands of `setting`.
  void expect_path(std::string_view setting, std::string_view file, std::string_view wanted) {
    const auto output = [&](std::string_view format) {
      return folder.shell(fmt::format(R"({} && "$RIGCHECK" validate {} --format {})", setting, file, format)).out;
    };
    EXPECT_TRUE(mentions(output("github"), fmt::format("::error file={},", wanted))) << setting;
    const JsonRef location = parse(output("sarif"))["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    EXPECT_EQ(location["artifactLocation"]["uri"].text(), wanted) << setting;
  }
};

TEST_F(Paths, StartAtTheRootOfTheRepository) {
  expect_path("cd repo/art", "props/a.gltf", "props/a.gltf");
  folder.write("repo/.git/HEAD", "");
  expect_path("cd repo/art", "props/a.gltf", "art/props/a.gltf");
  expect_path("cd repo/art/props", "../../art", "art/props/a.gltf");
  expect_path("cd repo/art", "$PWD/props/a.gltf", "art/props/a.gltf");
  expect_path("ln -sf repo/art link && cd link", "props/a.gltf", "art/props/a.gltf");
  expect_path("cd .", "repo/art", "art/props/a.gltf");
}

TEST_F(Paths, StartAtTheWorkspaceOfGitHubIfTheFileIsInIt) {
  // A submodule has a file of this name.
  folder.write("repo/art/.git", "gitdir: ../.git/modules/art");
  expect_path("export GITHUB_WORKSPACE=$PWD/repo/ && cd repo/art/props", "a.gltf", "art/props/a.gltf");
  expect_path("mkdir -p other && export GITHUB_WORKSPACE=$PWD/other && cd repo/art/props", "a.gltf", "props/a.gltf");
}

using Causes = Bake;

TEST_F(Causes, StaleBoundsAreOneEntryInTextAndAllThereInJson) {
  // Each accessor is off by its own amount, and gives a finding for its minimum and two for its maximum.
  std::vector<std::string> accessors;
  for (int i = 1; i <= 187; ++i)
    accessors.push_back(fmt::format(R"({{"type": "SCALAR", "$data": [{}, {}], "min": [0], "max": [0.5]}})", i, i + 1));
  folder.write("a.gltf", make_asset(fmt::format(R"({{"accessors": [{}], "nodes": [{{"mesh": 0}}]}})",
                                                fmt::join(accessors, ","))));
  const std::string text = folder.run("validate a.gltf").out;
  EXPECT_EQ(occurrences(text, "error["), 2U);
  EXPECT_TRUE(mentions(text, "in 560 more places"));
  EXPECT_TRUE(mentions(text, "ACCESSOR_ELEMENT_OUT_OF_MAX_BOUND"));
  EXPECT_TRUE(mentions(text, "error[UNRESOLVED_REFERENCE]"));
  EXPECT_TRUE(mentions(text, "562 errors"));
  EXPECT_EQ(occurrences(folder.run("validate a.gltf -v").out, "error["), 562U);
  EXPECT_EQ(parse(folder.run("validate a.gltf --format json").out)["reports"][0]["issues"]["numErrors"].index(), 562U);
}

TEST_F(Causes, NumbersDoNotSetFindingsApartButPropertiesDo) {
  std::string nodes = R"({"rotaton": 1})";
  for (int i = 0; i < 6; ++i) nodes += fmt::format(R"(, {{"mesh": {0}, "camera": {0}, "scael": 1}})", i);
  folder.write("a.gltf", make_asset(fmt::format(R"({{"nodes": [{}]}})", nodes)));
  const std::string text = folder.run("validate a.gltf").out;
  EXPECT_EQ(occurrences(text, "error[UNRESOLVED_REFERENCE]"), 2U) << text;
  EXPECT_EQ(occurrences(text, "did you mean \"scale\"?"), 1U) << text;
  EXPECT_EQ(occurrences(text, "did you mean \"rotation\"?"), 1U) << text;
}

TEST_F(Causes, ABufferOfZerosIsCalledThat) {
  const JsonRef sound = parse(read_file(source_dir() / "testdata/mannequin.gltf"));
  folder.write("a.gltf", make_asset(sound, parse(R"({"/buffers/0/uri": "a.bin"})")));
  std::string zeros(sound["buffers"][0]["byteLength"].index().value_or(0), '\0');
  folder.write("a.bin", zeros);
  const std::string text = folder.run("validate a.gltf").out;
  EXPECT_EQ(occurrences(text, "error["), 1U) << text;
  EXPECT_TRUE(mentions(text, R"(buffer "a.bin" is all zeros)"));
  zeros.back() = 1;
  folder.write("a.bin", zeros);
  EXPECT_FALSE(mentions(folder.run("validate a.gltf").out, "all zeros"));
}

TEST_F(Causes, TheFirstPersonViewIsNotTheEyesEvenInAnOldBaseline) {
  const auto subject_of = [&](std::string_view edits) {
    folder.write("a.gltf", make_asset(read_file(source_dir() / "testdata/mannequin.gltf"), edits));
    return parse(folder.run("validate a.gltf --format json").out)["reports"][0]["issues"]["messages"][0]["subject"]
        .text();
  };
  EXPECT_EQ(subject_of(R"({"/extensions/VRMC_vrm/lookAt/type": "wink"})"), "the avatar's eyes");
  EXPECT_EQ(subject_of(R"({"/extensions/VRMC_vrm/firstPerson/meshAnnotations": [{"node": 99, "type": "auto"}]})"),
            "the avatar's first-person view");
  // As version 0.1.0 wrote it.
  folder.write("known.json", R"({"format": 1, "files": {"a.gltf": [{"code": "UNRESOLVED_REFERENCE", "count": 1,
    "subject": "the avatar's eyes", "place": "/extensions/VRMC_vrm/firstPerson/meshAnnotations/*/node"}]}})");
  EXPECT_EQ(folder.run("validate a.gltf --baseline known.json").status, 0);
}

using HalfAPair = Bake;

TEST_F(HalfAPair, IsShownAsItsEscapeAndOutlastsABaseline) {
  folder.write(
      "a.gltf",
      R"({"asset": {"version": "2.0", "generator": "\ud83d"}, "\ud83d": 1, "nodes": [{"name": "Smile \ud83d", "mesh": 0}]})");
  EXPECT_TRUE(mentions(folder.run("validate a.gltf").out, R"(node "Smile \ud83d")"));
  for (const std::string format : {"json", "jsonl", "sarif"}) {
    const std::string report = folder.run("validate a.gltf --format " + format).out;
    EXPECT_TRUE(mentions(report, "Smile \uFFFD"));
    EXPECT_FALSE(mentions(report, "\\ud83d"));
  }
  EXPECT_EQ(folder.run("validate a.gltf --write-baseline known.json").status, 0);
  EXPECT_EQ(folder.run("validate a.gltf --baseline known.json").status, 0);
}

}  // namespace
}  // namespace rigcheck::test
