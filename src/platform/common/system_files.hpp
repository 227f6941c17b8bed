#pragma once

#include <memory>
#include <span>
#include <string>

#include "base/io/file_reader.hpp"

namespace rigcheck::platform {

/// Holds a file, a pipe or a device open for reading. Every failure throws the error of `refuse_unreadable`.
class InputFile {
 public:
  /// Messages call the file `name`.
  explicit InputFile(std::string name) : name_(std::move(name)) {}
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  virtual ~InputFile() = default;

  /// Gives the size in bytes, which is 0 for anything but a regular file.
  [[nodiscard]] virtual std::size_t size() const = 0;
  /// Gives the number of bytes that were read, which is 0 only at the end.
  [[nodiscard]] virtual std::size_t read_some(std::span<char> room) const = 0;
  /// Gives the whole of a large regular file that has not been read from. A system may map it instead of copying it.
  [[nodiscard]] virtual SharedBytes whole() const;

  /// Gives the number of bytes that were read, which is less than the room only at the end.
  [[nodiscard]] std::size_t fill(std::span<char> room) const;
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::string name_;
};

/// Reads files in the same way on every system, given that system's way to open them.
class SystemFiles : public FileReader {
 public:
  [[nodiscard]] SharedBytes read(const Path& path) const final;
  [[nodiscard]] SharedBytes read_resource(const Path& path) const final;
  [[nodiscard]] SharedBytes read_standard_input() const final;
  void read_in_pieces(const Path& path, std::size_t size, const std::function<void(Bytes)>& on_piece) const final;
  [[nodiscard]] std::optional<Path> resolved(const Path& path) const final;

 private:
  /// Opens a path that the user gave, which may be a pipe or name a descriptor.
  [[nodiscard]] virtual std::unique_ptr<InputFile> open(const Path& path, std::string name) const = 0;
  /// Opens a path that an asset gave. It refuses a pipe or a device, and never blocks on one.
  [[nodiscard]] virtual std::unique_ptr<InputFile> open_regular(const Path& path) const = 0;
  [[nodiscard]] virtual std::unique_ptr<InputFile> open_standard_input() const = 0;
  /// Gives the absolute path of something that exists, with every link in it followed.
  [[nodiscard]] virtual std::optional<Path> real_path(const Path& path) const = 0;
};

/// Throws the error for a resource that is a folder, or else is no regular file.
[[noreturn]] void refuse_irregular(std::string_view name, bool is_folder);

}  // namespace rigcheck::platform
