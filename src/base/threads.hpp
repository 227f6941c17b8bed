#pragma once

#include <cstddef>
#include <functional>

namespace rigcheck {

/// Runs `work` on up to `count` threads at once, the caller's among them, and throws what the first of them threw. The
/// system may grant fewer, so each call has to take work until none is left.
void run_on_threads(std::size_t count, const std::function<void()>& work);

/// Calls `job(i)` for each i below `count`, on up to `threads` threads, which take the jobs in order.
void run_each(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& job);

/// Splits the numbers below `count` into stretches of `length`, and calls `job(first, end)` for each in the same way.
void run_stretches(std::size_t count, std::size_t length, std::size_t threads,
                   const std::function<void(std::size_t, std::size_t)>& job);

}  // namespace rigcheck
