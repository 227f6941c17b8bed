#pragma once

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <type_traits>
#include <utility>

#include "diagnostics/threads.hpp"

namespace rigcheck::cli {

/// Calls `produce(i)` for each i below `count` on up to `jobs` threads, and `consume(i, result)` in order and one at a
/// time. An exception from either ends the run, and is thrown here.
template <typename Produce, typename Consume>
void run_ordered(std::size_t count, std::size_t jobs, const Produce& produce, const Consume& consume) {
  // Bounds the results that wait for one slow item.
  const std::size_t most_ahead = 32 * jobs;
  std::mutex mutex;
  std::condition_variable advanced;
  std::map<std::size_t, std::invoke_result_t<Produce, std::size_t>> waiting;
  std::size_t started = 0;
  std::size_t consumed = 0;

  const auto work = [&] {
    while (true) {
      std::unique_lock lock(mutex);
      advanced.wait(lock, [&] { return started == count || started < consumed + most_ahead; });
      if (started == count) return;
      const std::size_t index = started++;
      lock.unlock();
      auto result = produce(index);
      lock.lock();
      waiting.emplace(index, std::move(result));
      for (; !waiting.empty() && waiting.begin()->first == consumed; ++consumed)
        consume(consumed, waiting.extract(consumed).mapped());
      advanced.notify_all();
    }
  };
  run_on_threads(std::min(jobs, count), [&] {
    try {
      work();
    } catch (...) {
      const std::lock_guard lock(mutex);
      started = count;
      advanced.notify_all();
      throw;
    }
  });
}

}  // namespace rigcheck::cli
