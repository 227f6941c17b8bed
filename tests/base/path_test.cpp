#include "base/io/path.hpp"

#include <filesystem>

#include <gtest/gtest.h>

#include "base/io/memory_files.hpp"
#include "base/text/text.hpp"
#include "policy/paths.hpp"

namespace rigcheck::test {
namespace {

namespace fs = std::filesystem;

/// Gives every text of up to `length` pieces, but for those that start with two slashes, which POSIX leaves open.
std::vector<std::string> all_spellings(std::size_t length) {
  std::vector<std::string> texts{""};
  for (std::size_t round = 0, done = 0; round < length; ++round) {
    for (const std::size_t end = texts.size(); done < end; ++done) {
      for (const char* piece : {"/", ".", "..", "a", "b.c"}) texts.push_back(texts[done] + piece);
    }
  }
  std::erase_if(texts, [](const std::string& text) { return text.starts_with("//"); });
  return texts;
}

TEST(Path, TakesNamesApartAsTheStandardLibraryDoes) {
  for (const std::string& text : all_spellings(6)) {
    const Path ours = text;
    const fs::path theirs = text;
    ASSERT_EQ(ours.parent_path().string(), theirs.parent_path().string()) << text;
    ASSERT_EQ(ours.filename().string(), theirs.filename().string()) << text;
    ASSERT_EQ(ours.stem().string(), theirs.stem().string()) << text;
    ASSERT_EQ(ours.extension().string(), theirs.extension().string()) << text;
    ASSERT_EQ(ours.lexically_normal().string(), theirs.lexically_normal().string()) << text;
    ASSERT_EQ(ours.is_absolute(), theirs.is_absolute()) << text;
    ASSERT_EQ(ours.has_relative_path(), theirs.has_relative_path()) << text;
  }
}

TEST(Path, JoinsAndComparesAsTheStandardLibraryDoes) {
  const std::vector<std::string> texts = all_spellings(3);
  for (const std::string& a : texts) {
    for (const std::string& b : texts) {
      ASSERT_EQ((Path(a) / b).string(), (fs::path(a) / b).string()) << a << " and " << b;
      ASSERT_EQ(Path(a).lexically_relative(b).string(), fs::path(a).lexically_relative(b).string())
          << a << " from " << b;
      ASSERT_EQ(Path(a) <=> Path(b), fs::path(a) <=> fs::path(b)) << a << " and " << b;
    }
  }
}

TEST(Path, HasNoDriveAndNoOtherSeparatorOutsideWindows) {
  EXPECT_EQ(Path(R"(c:\a\b.glb)").filename().string(), R"(c:\a\b.glb)");
  EXPECT_FALSE(Path("C:/a").is_absolute());
}

struct WindowsPath : testing::Test {
  WindowsPath() { set_path_style(PathStyle::windows); }
  ~WindowsPath() override { set_path_style(PathStyle::posix); }
};

TEST_F(WindowsPath, HasOneSpelling) {
  EXPECT_EQ(Path(R"(c:\Art\hero.glb)").string(), "C:/Art/hero.glb");
  EXPECT_EQ(Path(R"(\\?\d:\Art)").string(), "D:/Art");
  EXPECT_EQ(Path(R"(\\?\UNC\nas\art\hero.glb)").string(), "//nas/art/hero.glb");
}

TEST_F(WindowsPath, IsAbsoluteOnlyWithADriveAndARoot) {
  for (const char* text : {R"(C:\)", R"(\\nas\art)", R"(\\nas\art\a)"}) EXPECT_TRUE(Path(text).is_absolute()) << text;
  for (const char* text : {"C:a", R"(\a)", "a"}) EXPECT_FALSE(Path(text).is_absolute()) << text;
}

TEST_F(WindowsPath, NeverClimbsPastItsRoot) {
  EXPECT_EQ(Path(R"(C:\a\..\..\b)").lexically_normal().string(), "C:/b");
  EXPECT_EQ(Path(R"(\\nas\art\..\b)").lexically_normal().string(), "//nas/art/b");
  EXPECT_EQ(Path(R"(C:\a)").parent_path().string(), "C:/");
  EXPECT_FALSE(Path(R"(\\nas\art\a)").parent_path().has_relative_path());
}

TEST_F(WindowsPath, KeepsItsDriveWhenJoinedToOneWithNone) {
  EXPECT_EQ((Path("C:/a") / R"(\b)").string(), "C:/b");
  EXPECT_EQ((Path("C:/a") / "c:b").string(), "C:/a/b");
  EXPECT_EQ((Path("C:/a") / "D:/b").string(), "D:/b");
  EXPECT_EQ((Path("//nas/art") / "b").string(), "//nas/art/b");
}

TEST_F(WindowsPath, LeadsToAnotherOnlyOnTheSameDrive) {
  EXPECT_EQ(portable_path(R"(c:\WORK\art\hero.glb)", R"(C:\Work\ci)"), "../art/hero.glb");
  EXPECT_TRUE(Path("D:/art/hero.glb").lexically_relative("C:/art").empty());
  EXPECT_EQ(portable_path("D:/art/hero.glb", "C:/art"), "D:/art/hero.glb");
}

/// This is a disk that ignores letter case, and holds only Skins/Red.png.
struct ForgivingFiles final : MemoryFiles {
  [[nodiscard]] std::optional<std::string> stored_name(const Path& path) const override {
    const std::string name = lower_case(path.filename().string());
    return name == "skins" ? "Skins" : name == "red.png" ? std::optional("Red.png") : std::nullopt;
  }
};

TEST_F(WindowsPath, AUriMeansWhatItDoesOnLinux) {
  const ForgivingFiles files;
  for (const char* uri : {"Skins/Red.png", "./Skins/../Skins/Red.png", "absent/red.png"})
    EXPECT_FALSE(files.is_misspelt("C:/art", uri)) << uri;
  for (const char* uri : {"Skins/red.png", "skins/Red.png", R"(Skins\Red.png)", "D:/Red.png", "Skins/Red.png:stream"})
    EXPECT_TRUE(files.is_misspelt("C:/art", uri)) << uri;
  EXPECT_FALSE(Path().with_names("D:/Red.png").is_absolute());
}

}  // namespace
}  // namespace rigcheck::test
