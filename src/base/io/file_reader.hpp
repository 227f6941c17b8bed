#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/io/bytes.hpp"
#include "base/io/path.hpp"

namespace rigcheck {

/// Says what a path leads to once links are followed. A pipe, a device and a place that cannot be examined are `other`.
enum class FileKind : std::uint8_t { missing, file, folder, other };

/// A FileReader is the library's only way to files: an asset's buffers and images, and the files that options name.
/// Several threads may use it at once. A read that fails throws the error of `refuse_unreadable`.
class FileReader {
 public:
  virtual ~FileReader() = default;

  /// Reads a file that the user named, which may be a pipe.
  [[nodiscard]] virtual SharedBytes read(const Path& path) const = 0;
  /// Reads a file that an asset named. An asset is not trusted, so this never waits on a pipe or a device.
  [[nodiscard]] virtual SharedBytes read_resource(const Path& path) const { return read(path); }
  /// Gives a resource that the caller has fetched by its URI, which then need not be the path of a file.
  [[nodiscard]] virtual std::optional<SharedBytes> fetched(std::string_view /*uri*/) const { return std::nullopt; }
  [[nodiscard]] virtual SharedBytes read_standard_input() const { return read(kStandardStream); }
  /// Gives `on_piece` a file that may be too long to hold. Every piece but the last has exactly `size` bytes, and the
  /// last has fewer.
  virtual void read_in_pieces(const Path& path, std::size_t size, const std::function<void(Bytes)>& on_piece) const;

  [[nodiscard]] virtual FileKind kind_of(const Path& path) const = 0;
  /// Gives the names of up to `most` entries of a folder, or none if it cannot be listed.
  [[nodiscard]] virtual std::vector<std::string> names_in(const Path& folder, std::size_t most) const = 0;
  /// Gives the absolute folder at which relative paths start. Throws UsageError if that folder is gone.
  [[nodiscard]] virtual Path working_folder() const = 0;
  /// Gives the absolute path with every link in it followed, or nothing if that fails. The file need not exist.
  [[nodiscard]] virtual std::optional<Path> resolved(const Path& path) const = 0;
  /// Says whether both paths lead to one file that exists.
  [[nodiscard]] virtual bool is_same_file(const Path& a, const Path& b) const = 0;
  /// Says whether the path names a stream that is already open, such as /dev/stdout, and so lies in no folder.
  [[nodiscard]] virtual bool is_open_stream(const Path& /*path*/) const { return false; }
  /// Gives the last name of a path as its folder spells it, if the file exists and the system ignores letter case.
  [[nodiscard]] virtual std::optional<std::string> stored_name(const Path& /*path*/) const { return std::nullopt; }

  /// Reads a file that the user named, or standard input if the name is `kStandardStream`.
  [[nodiscard]] SharedBytes read_input(const Path& path) const;
  /// Joins a relative path to the working folder, and follows no link. An empty path is that folder itself.
  [[nodiscard]] Path absolute(const Path& path) const;
  /// Gives the absolute path with no `.` or `..`, and with links followed everywhere but in its last name.
  [[nodiscard]] Path located_path(const Path& path) const;
  /// Says whether `path` lies in `folder` once the links in both are followed.
  [[nodiscard]] bool is_inside(const Path& path, const Path& folder) const;
  /// Says whether the path of a relative URI leads from `folder` to a file only because this system is forgiving, or
  /// would mean something else here. Such a file is treated as missing, as it is on Linux and on a web server.
  [[nodiscard]] bool is_misspelt(const Path& folder, std::string_view names) const;
};

/// Throws the UsageError for a file that cannot be read. `reason` is a clause such as "it is a folder".
[[noreturn]] void refuse_unreadable(std::string_view name, std::string_view reason);

}  // namespace rigcheck
