#pragma once

#include <filesystem>
#include <span>
#include <string>

namespace rigcheck::platform {

/// Holds a file, a pipe or a device open for reading. Every failure throws the error of `refuse_unreadable`.
class InputFile {
 public:
  /// Opens a path that the user gave, which may be a pipe or name a descriptor. Messages call it `name`.
  [[nodiscard]] static InputFile open(const std::filesystem::path& path, std::string name);
  /// Opens a path that an asset gave. It refuses a pipe or a device, and never blocks on one.
  [[nodiscard]] static InputFile open_regular(const std::filesystem::path& path);
  [[nodiscard]] static InputFile standard_input();

  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Gives the number of bytes that were read, which is less than the room only at the end.
  [[nodiscard]] std::size_t fill(std::span<char> room) const;
  /// Gives the size in bytes, which is 0 for anything but a regular file.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] int descriptor() const { return descriptor_; }

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Throws, with the system's words for a value of errno.
  [[noreturn]] void fail(int error) const;

 private:
  InputFile(int descriptor, std::string name, bool must_be_regular);

  std::string name_;

  int descriptor_;
  std::size_t size_ = 0;
};

}  // namespace rigcheck::platform
