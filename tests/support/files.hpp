#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace rigcheck::test {

/// From RIGCHECK_SOURCE_DIR, else the working folder.
[[nodiscard]] std::filesystem::path source_dir();
/// From RIGCHECK_SHARED_DIR, else the folder "shared" beside the source.
[[nodiscard]] std::filesystem::path shared_dir();

[[nodiscard]] std::string read_file(const std::filesystem::path& path);

[[nodiscard]] inline bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

struct RunResult {
  int status = 0;
  std::string out;
  std::string err;
};

/// A temporary folder that is removed with all that is in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Makes any folders that `name` needs.
  void write(const std::filesystem::path& name, std::string_view content) const;
  [[nodiscard]] std::string read(const std::filesystem::path& name) const { return read_file(path_ / name); }
  /// Every file in it, by relative name, sorted.
  [[nodiscard]] std::vector<std::string> files() const;

  /// Runs a shell command here, in which $RIGCHECK is the real binary and $TESTDATA the folder of demo assets.
  [[nodiscard]] RunResult shell(std::string_view command) const;
  /// Runs the real binary here; the shell splits `arguments`.
  [[nodiscard]] RunResult run(std::string_view arguments) const;

 private:
  std::filesystem::path path_;
};

}  // namespace rigcheck::test
