#include "support/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <stdexcept>

#include <fmt/format.h>
#include <sys/wait.h>

#include "platform/files.hpp"

namespace rigcheck::test {
namespace {

namespace fs = std::filesystem;

fs::path path_from_environment(const char* name, const fs::path& fallback) {
  const char* value = std::getenv(name);
  return value == nullptr ? fallback : fs::absolute(value);
}

}  // namespace

fs::path source_dir() {
  return path_from_environment("RIGCHECK_SOURCE_DIR", fs::current_path());
}

fs::path shared_dir() {
  return path_from_environment("RIGCHECK_SHARED_DIR", source_dir() / ".." / "shared");
}

std::string read_file(const fs::path& path) {
  return std::string(platform::system_files().read(path).bytes());
}

Scratch::Scratch() {
  std::string pattern = (fs::temp_directory_path() / "rigcheck-test-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  path_ = fs::path(pattern) / "work";
  fs::create_directory(path_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_.parent_path(), ignored);
}

void Scratch::write(const fs::path& name, std::string_view content) const {
  fs::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << content;
}

std::vector<std::string> Scratch::files() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::recursive_directory_iterator(path_)) {
    if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(path_).string());
  }
  std::ranges::sort(names);
  return names;
}

RunResult Scratch::shell(std::string_view command) const {
  const fs::path binary = path_from_environment("RIGCHECK_BINARY", source_dir() / "build" / "gltf-rigcheck");
  const std::string script = fmt::format(
      "cd '{}' && unset GITHUB_WORKSPACE && RIGCHECK='{}' TESTDATA='{}' && ({}\n) </dev/null >../out 2>../err",
      path_.string(), binary.string(), (source_dir() / "testdata").string(), command);
  const int status = std::system(script.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"), read("../err")};
}

RunResult Scratch::run(std::string_view arguments) const {
  return shell(fmt::format("\"$RIGCHECK\" {}", arguments));
}

}  // namespace rigcheck::test
