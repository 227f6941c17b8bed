#pragma once

#include "base/io/bytes.hpp"
#include "platform/posix/input_file.hpp"

namespace rigcheck::platform {

/// Maps the whole of a regular file that is not empty.
[[nodiscard]] SharedBytes map_file(const PosixInput& input);

/// Gives the printable name of the file that is mapped at an address, or null. A signal handler may call it.
[[nodiscard]] const char* mapped_file_at(const void* address);

}  // namespace rigcheck::platform
