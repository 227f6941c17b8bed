#pragma once

namespace rigcheck::cli {

/// Does all that the program does, given the arguments of `main`, and gives its exit status.
[[nodiscard]] int run_program(int argc, const char* const* argv);

}  // namespace rigcheck::cli
