// platform/posix/ implements the headers of platform/ with file descriptors, memory maps, signals and `fork`. The
// streams that the program was started with are shared with its caller, so they keep their position and their flags: a
// log is appended to, and a pipe that does not block is waited for.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/io/path.hpp"

namespace rigcheck::platform {

/// Gives the descriptor that a path such as /dev/stdout or /dev/fd/3 names, even through a link. It need not be open.
[[nodiscard]] std::optional<int> named_descriptor(const Path& path);

/// Says whether a path names a descriptor of any process. The file behind that of another process, such as
/// /proc/1/fd/1, can only be opened anew.
[[nodiscard]] bool names_any_descriptor(const Path& path);

/// Copies a descriptor that the program was started with. Gives -1 and sets errno for any other, since a number that
/// the caller left closed may by now be a file that the program has opened itself.
[[nodiscard]] int copy_inherited(int descriptor);

/// Gives false and sets errno if not all the bytes could be written. A signal handler may call it.
[[nodiscard]] bool write_all(int descriptor, std::string_view bytes);

/// Gives the number of bytes that were read, which is 0 only at the end. A failure gives nothing and sets errno.
[[nodiscard]] std::optional<std::size_t> read_some(int descriptor, std::span<char> room);

/// Gives the system's words for a value of errno, as a clause.
[[nodiscard]] std::string errno_text(int error);

}  // namespace rigcheck::platform
