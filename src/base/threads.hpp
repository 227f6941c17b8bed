#pragma once

#include <cstddef>
#include <functional>

namespace rigcheck {

/// Runs `work` on up to `count` threads at once, the caller's among them, and throws what the first of them threw. The
/// system may grant fewer, so each call has to take work until none is left.
void run_on_threads(std::size_t count, const std::function<void()>& work);

}  // namespace rigcheck
