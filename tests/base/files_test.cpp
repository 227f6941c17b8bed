#include "platform/files.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "base/errors.hpp"
#include "base/io/memory_files.hpp"
#include "base/io/text_file.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

/// The same files on the disk and in memory, under the same absolute names. Each test holds for both.
class Files : public testing::TestWithParam<bool> {
 protected:
  void add(const std::string& name, const std::string& content) {
    folder_.write(name, content);
    memory_.add(at(name), content);
  }
  [[nodiscard]] Path at(const std::string& name) const { return folder_.path() / name; }
  [[nodiscard]] const FileReader& files() const { return GetParam() ? memory_ : platform::system_files(); }

 private:
  Scratch folder_;
  MemoryFiles memory_;
};

TEST_P(Files, TellFilesFromFolders) {
  for (const char* name : {"a/b/1.bin", "a/b/2.bin", "a/c.bin", "a.bin", "a b/d.bin"}) add(name, name);
  EXPECT_EQ(files().read(at("a/b/../c.bin")).bytes(), "a/c.bin");
  EXPECT_EQ(files().kind_of(at("a.bin")), FileKind::file);
  EXPECT_EQ(files().kind_of(at("a/b/")), FileKind::folder);
  EXPECT_EQ(files().kind_of(at("a/d")), FileKind::missing);
  std::vector<std::string> names = files().names_in(at("a"), 10);
  std::ranges::sort(names);
  EXPECT_EQ(names, (std::vector<std::string>{"b", "c.bin"}));
  EXPECT_EQ(files().names_in(at("a"), 1).size(), 1U);
  EXPECT_TRUE(files().is_same_file(at("a.bin"), at("a/../a.bin")));
  EXPECT_FALSE(files().is_same_file(at("gone"), at("gone")));
  EXPECT_TRUE(files().is_inside(at("a/b/new.bin"), at("a")));
  EXPECT_FALSE(files().is_inside(at("a/../a b/d.bin"), at("a")));
}

TEST_P(Files, SayWhyOneCannotBeRead) {
  add("a/b.bin", "");
  for (const auto& [name, reason] : {std::pair{"gone.bin", "no such file or directory"}, {"a", "it is a folder"}}) {
    try {
      static_cast<void>(files().read_resource(at(name)));
      ADD_FAILURE() << name;
    } catch (const UsageError& error) {
      EXPECT_EQ(error.code, ErrorCode::file_unreadable);
      EXPECT_EQ(error.facts["reason"], reason);
    }
  }
}

TEST_P(Files, StreamUtf16WhosePairsStraddleThePieces) {
  // After the mark every pair starts two bytes off, so one lies across each boundary. The file ends on a boundary too.
  std::string utf16 = "\xFF\xFE";
  std::string utf8;
  while (utf16.size() + 2 < 3 << 16) {
    utf16 += std::string("\x3D\xD8\x00\xDE", 4);
    utf8 += "\U0001F600";
  }
  add("long.txt", utf16 + std::string("!\0", 2));
  std::string streamed;
  stream_text_file(files(), at("long.txt"), [&](std::string_view text) { streamed += text; });
  EXPECT_TRUE(streamed == utf8 + "!");
}

INSTANTIATE_TEST_SUITE_P(OnDiskAndInMemory, Files, testing::Bool());

}  // namespace
}  // namespace rigcheck::test
