#pragma once

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <type_traits>
#include <utility>

#include "base/threads.hpp"

namespace rigcheck {

struct Jobs {
  std::size_t count = 0;
  std::size_t threads = 1;
  std::size_t most_waiting = 2;  ///< This many results for each thread may be held while an earlier job is slow.
};

/// Calls `produce(i)` for each job on several threads, and `consume(i, result)` in order and one at a time. An
/// exception from either ends the run in its turn, and is thrown here, so the outcome is that of a plain loop.
template <typename Produce, typename Consume>
void run_ordered(const Jobs& jobs, const Produce& produce, const Consume& consume) {
  struct Outcome {
    std::optional<std::invoke_result_t<Produce, std::size_t>> result;
    std::exception_ptr fault;
  };
  std::mutex mutex;
  std::condition_variable advanced;
  std::map<std::size_t, Outcome> waiting;
  std::size_t started = 0;
  std::size_t consumed = 0;

  run_on_threads(std::min(jobs.threads, jobs.count), [&] {
    std::unique_lock lock(mutex);
    while (true) {
      advanced.wait(lock,
                    [&] { return started == jobs.count || started < consumed + jobs.most_waiting * jobs.threads; });
      if (started == jobs.count) return;
      const std::size_t index = started++;
      lock.unlock();
      Outcome outcome;
      try {
        outcome.result = produce(index);
      } catch (...) {
        outcome.fault = std::current_exception();
      }
      lock.lock();
      advanced.notify_all();
      try {
        waiting.emplace(index, std::move(outcome));
        for (; waiting.contains(consumed); ++consumed) {
          const auto next = waiting.extract(consumed);
          if (next.mapped().fault) std::rethrow_exception(next.mapped().fault);
          consume(consumed, *next.mapped().result);
        }
      } catch (...) {
        started = jobs.count;
        throw;
      }
    }
  });
}

}  // namespace rigcheck
