#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/io/sandbox.hpp"

namespace rigcheck::platform {

/// How the program ends after a fault that no handler can catch.
struct LastWords {
  int status = 0;
  std::string_view out_of_memory;  ///< The message for when memory runs out. It has to outlive the process.
};

/// Sets up the standard streams, signals and the allocator. Call it before any thread starts.
void prepare_process(const LastWords& words);

/// The number of processors that this process may use.
[[nodiscard]] std::size_t usable_processors();

/// The value of an environment variable, which is empty if it is not set.
[[nodiscard]] std::string environment_variable(const char* name);

/// Runs each worker in a child process, with limits on its memory and its processor time.
[[nodiscard]] const Sandbox* system_sandbox();

}  // namespace rigcheck::platform
