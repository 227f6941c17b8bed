#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace rigcheck {

class InputFile;

/// Read-only bytes of any kind, text or not.
using Bytes = std::string_view;

/// Owns the content of a file: mapped if it is large, else in memory. Copies share it, and it never moves.
class FileBytes {
 public:
  FileBytes() = default;
  explicit FileBytes(std::string content);

  /// For a path that the user gave, which may be a pipe. Throws UsageError.
  [[nodiscard]] static FileBytes read(const std::filesystem::path& path);
  /// For a path that an asset gave: never blocks on a pipe or a device. Throws UsageError with the bare reason.
  [[nodiscard]] static FileBytes read_regular(const std::filesystem::path& path);
  [[nodiscard]] static FileBytes read_standard_input();

  [[nodiscard]] Bytes bytes() const { return bytes_; }

 private:
  [[nodiscard]] static FileBytes from_input(const InputFile& input, const std::filesystem::path& path);

  std::shared_ptr<const void> owner_;
  Bytes bytes_;
};

/// The printable name of the file that is mapped at an address, or null. A signal handler may call it.
[[nodiscard]] const char* mapped_file_at(const void* address);

}  // namespace rigcheck
