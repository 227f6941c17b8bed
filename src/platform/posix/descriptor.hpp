#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string_view>

/// The streams that the caller of the program has opened for it. They are shared with the caller, so they keep their
/// position and their flags: a log is appended to, and a pipe that does not block is waited for.
namespace rigcheck::platform {

/// The number in a path such as /dev/stdout or /dev/fd/3, or in one that a link leads to. It need not be open.
[[nodiscard]] std::optional<int> named_descriptor(const std::filesystem::path& path);

/// Also true for one of another process, such as /proc/1/fd/1, whose file can only be opened anew.
[[nodiscard]] bool names_any_descriptor(const std::filesystem::path& path);

/// A copy of a descriptor that the program was started with. Gives -1 and sets errno for any other, since a number
/// that the caller left closed may by now be a file that the program has opened itself.
[[nodiscard]] int copy_inherited(int descriptor);

/// Gives false and sets errno if not all could be written. A signal handler may call it.
[[nodiscard]] bool write_all(int descriptor, std::string_view bytes);

/// The number of bytes that were read, which is 0 only at the end. Gives nothing and sets errno on a failure.
[[nodiscard]] std::optional<std::size_t> read_some(int descriptor, std::span<char> room);

}  // namespace rigcheck::platform
