#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/io/sandbox.hpp"

namespace rigcheck::platform {

/// Says how the program ends after a fault that no handler can catch.
struct LastWords {
  int status = 0;
  std::string_view out_of_memory;  ///< This is printed if memory runs out, so it must last until the process ends.
};

/// Sets up the standard streams, signals and the allocator. Call it before any thread starts.
void prepare_process(const LastWords& words);

/// Counts the processors that this process may use.
[[nodiscard]] std::size_t usable_processors();

/// Gives the value of an environment variable, or an empty text if it is not set.
[[nodiscard]] std::string environment_variable(const char* name);

/// Gives a sandbox that runs each worker in a child process, with limits on its memory and its processor time.
[[nodiscard]] const Sandbox* system_sandbox();

}  // namespace rigcheck::platform
