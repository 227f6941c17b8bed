#pragma once

namespace rigcheck::platform {

/// Makes an exception that nothing catches end the program with a message. Libraries allocate in functions that may not
/// throw, and then no `catch` is reached.
void handle_escaped_exceptions(int status);

/// Ends the program at once, with the status that was given to `handle_escaped_exceptions`.
[[noreturn]] void leave_after_fault();

}  // namespace rigcheck::platform
