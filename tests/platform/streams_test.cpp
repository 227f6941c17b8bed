// Input and output through descriptors that the caller has opened.

#include <array>
#include <chrono>
#include <future>
#include <string>

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

using namespace std::chrono_literals;

class Descriptors : public Bake {
 protected:
  Descriptors() { write_rig(); }
};

TEST_F(Descriptors, APathThatNamesOneIsWrittenThroughIt) {
  ASSERT_EQ(folder.shell("ln -s /dev/fd/3 link").status, 0);
  for (const char* command :
       {"validate rig.gltf -o", "inspect rig.gltf -o", "bake rig.gltf --report", "bake rig.gltf --preview"}) {
    const std::string wanted = "before\n" + folder.run(fmt::format("{} -", command)).out + "after\n";
    for (const char* path : {"/dev/stdout >&3", "/dev/fd/3", "/proc/self/fd/3", "link"}) {
      // With one >, the descriptor has a position that all three writers must share.
      for (const char* opening : {">", ">>"}) {
        const RunResult result =
            folder.shell(fmt::format(R"(rm -f log; {{ echo before >&3; "$RIGCHECK" {} {} && echo after >&3; }} 3{}log)",
                                     command, path, opening));
        EXPECT_TRUE(folder.read("log") == wanted) << command << " " << path << " " << opening << "\n" << result.err;
      }
    }
  }
}

TEST_F(Descriptors, OneOfAnotherProcessIsNeverReplaced) {
  const std::string wanted = "before\n" + folder.run("validate rig.gltf").out + "after\n";
  // In the second script, the program does not inherit it.
  for (const char* script :
       {R"(exec 3>log; echo before >&3; "$0" validate rig.gltf -o /proc/$$/fd/3; echo after >&3)",
        R"(exec 3>>log; echo before >&3; ("$0" validate rig.gltf -o /proc/$$/fd/3 3>&-); echo after >&3)"}) {
    EXPECT_EQ(folder.shell(fmt::format(R"(rm -f log; sh -c '{}' "$RIGCHECK")", script)).err, "");
    EXPECT_EQ(folder.read("log"), wanted) << script;
  }
}

TEST_F(Descriptors, ABaselineIsAppendedToALogToo) {
  folder.write("log", "before\n");
  EXPECT_EQ(folder.run("validate rig.gltf --write-baseline /dev/stderr 2>>log").status, 0);
  EXPECT_TRUE(folder.read("log").starts_with("before\n"));
  EXPECT_TRUE(mentions(folder.read("log"), "\"files\""));
}

TEST_F(Descriptors, OneThatIsNotOpenForWritingIsRefusedAndItsFileKept) {
  folder.write("notes", "mine");
  // The bake's own output would be the first to get the number 3.
  for (const char* flags : {"--report /dev/fd/3 3>&-", "--report /dev/fd/3 3<notes", "--report - >&-"})
    expect_refusal(fmt::format("rig.gltf -o out.glb {}", flags), 2, "not open for writing");
  EXPECT_EQ(folder.read("notes"), "mine");
}

TEST_F(Descriptors, TwoOutputsCannotShareStandardOutputAndAStreamIsNotRewritten) {
  expect_refusal("rig.gltf --report - --preview /dev/stdout", 2, "cannot both go to standard output");
  expect_refusal("/dev/stdin --in-place <rig.gltf", 2, "--in-place cannot rewrite");
}

TEST_F(Descriptors, WithStandardErrorClosedNoMessageLandsInAnOutput) {
  folder.write("odd.json", "");
  const std::string wanted = folder.run("validate rig.gltf absent.gltf --format json").out;
  EXPECT_EQ(folder.run("validate rig.gltf absent.gltf --format json -o odd.json 2>&-").status, 2);
  EXPECT_EQ(folder.read("odd.json"), wanted);
}

/// A pipe or a socket that never blocks. Commands have their end of it as descriptor 9.
class NonBlocking : public Descriptors, public testing::WithParamInterface<bool> {
 protected:
  static constexpr int kTheirs = 9;
  /// Ample for a command to come to the pipe and find that it has to wait.
  static constexpr auto kDawdle = 300ms;

  /// What reaches a reader who lets the pipe fill up first.
  std::string read_slowly(const std::string& arguments, int status) {
    connect(/*theirs=*/1);
    std::size_t filler = 0;
    while (::write(kTheirs, "-", 1) == 1) ++filler;
    auto command = std::async(std::launch::async, [&] { return folder.run(arguments); });
    std::string received;
    std::array<char, 4096> piece{};
    command.wait_for(kDawdle);
    for (bool is_done = false; !is_done;) {
      is_done = command.wait_for(1ms) == std::future_status::ready;
      for (ssize_t size = 0; (size = ::read(ours_, piece.data(), piece.size())) > 0;)
        received.append(piece.data(), static_cast<std::size_t>(size));
    }
    EXPECT_EQ(command.get().status, status) << arguments;
    ::close(ours_);
    ::close(kTheirs);
    return received.substr(filler);
  }

  /// Gives the command `text` in two parts, each after a pause.
  RunResult write_slowly(const std::string& arguments, std::string_view text) {
    connect(/*theirs=*/0);
    auto command = std::async(std::launch::async, [&] { return folder.run(arguments); });
    for (const std::string_view part : {text.substr(0, 10), text.substr(10)}) {
      command.wait_for(kDawdle);
      EXPECT_EQ(::write(ours_, part.data(), part.size()), std::ssize(part));
    }
    ::close(ours_);
    RunResult result = command.get();
    ::close(kTheirs);
    return result;
  }

 private:
  void connect(std::size_t theirs) {
    std::array<int, 2> ends{};
    ASSERT_EQ(GetParam() ? ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends.data())
                         : ::pipe2(ends.data(), O_NONBLOCK),
              0);
    ours_ = ::fcntl(ends.at(1 - theirs), F_DUPFD_CLOEXEC, kTheirs + 1);
    ASSERT_EQ(::dup2(ends.at(theirs), kTheirs), kTheirs);
    for (const int end : ends) ::close(end);
  }

  int ours_ = -1;
};

TEST_P(NonBlocking, OutputWaitsForItsReader) {
  const std::string wanted = bake("rig.gltf --fps 1000 --report -").out;
  ASSERT_GT(wanted.size(), 200'000U);
  for (const char* path : {"- >&9", "/dev/fd/9"})
    EXPECT_TRUE(read_slowly(fmt::format("bake rig.gltf --fps 1000 --report {}", path), 0) == wanted) << path;
  EXPECT_TRUE(mentions(read_slowly("--help >&9", 0), "validate"));
}

TEST_P(NonBlocking, ErrorsWaitForTheirReader) {
  EXPECT_TRUE(mentions(read_slowly("validate absent.gltf 2>&9", 2), "error: cannot read absent.gltf"));
}

TEST_P(NonBlocking, InputWaitsForItsWriter) {
  const std::string rig = folder.read("rig.gltf");
  for (const auto& [arguments, text] : {std::pair<std::string, std::string>{"validate - <&9", rig},
                                        {"validate /dev/fd/9", rig},
                                        {"validate --files-from - <&9", "./././rig.gltf\n"},
                                        {"bake rig.gltf --pose /dev/stdin <&9", R"({"nodes": {}})"},
                                        {"bake $TESTDATA/mannequin.gltf --trackers /dev/fd/9",
                                         R"({"trackers": [{"name": "hmd", "bone": "head"}], "frames": [
             {"time": 0, "trackers": {"hmd": {"position": [0, 1.5, 0], "rotation": [0, 0, 0, 1]}}}]})"}}) {
    const RunResult result = write_slowly(arguments, text);
    EXPECT_EQ(result.status, 0) << arguments << "\n" << result.out << result.err;
  }
}

INSTANTIATE_TEST_SUITE_P(Streams, NonBlocking, testing::Bool(),
                         [](const auto& instance) { return instance.param ? "Socket" : "Pipe"; });

}  // namespace
}  // namespace rigcheck::test
