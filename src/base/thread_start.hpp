#pragma once

#include <thread>

namespace rigcheck {

/// Has `send_off` called with each thread that the library has just started. Call this before any thread starts.
void on_thread_start(void (*send_off)(std::thread&));

}  // namespace rigcheck
