#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/io/sandbox.hpp"

namespace rigcheck::platform {

/// Sets up the standard streams, signals, the allocator and the style of paths. A fault that no handler can catch will
/// end the program with `fault_status`. Call it before any thread starts.
void prepare_process(int fault_status);

/// Gives the arguments after the program's name as UTF-8, which those of `main` are not on every system.
[[nodiscard]] std::vector<std::string> arguments(int argc, const char* const* argv);

/// Says that memory has run out, and what can be done about it on this system. It needs no memory.
[[nodiscard]] std::string_view out_of_memory();

/// Counts the processors that this process may use.
[[nodiscard]] std::size_t usable_processors();

/// Gives the value of an environment variable, or an empty text if it is not set.
[[nodiscard]] std::string environment_variable(const char* name);

/// Gives a sandbox whose workers are child processes, or WebAssembly instances where there are no processes.
[[nodiscard]] const Sandbox* system_sandbox();

}  // namespace rigcheck::platform
