#include "base/threads.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

namespace rigcheck {

void run_on_threads(std::size_t count, const std::function<void()>& work) {
  std::vector<std::exception_ptr> faults(std::max<std::size_t>(count, 1));
  const auto guarded = [&](std::size_t index) {
    try {
      work();
    } catch (...) {
      faults[index] = std::current_exception();
    }
  };
  // Room is made first, since a thread that an exception leaves unjoined would end the program.
  std::vector<std::thread> helpers;
  helpers.reserve(faults.size());
  for (std::size_t i = 1; i < count; ++i) {
    try {
      helpers.emplace_back(guarded, i);
    } catch (const std::exception&) {
      break;
    }
  }
  guarded(0);
  for (std::thread& helper : helpers) helper.join();
  for (const std::exception_ptr& fault : faults) {
    if (fault) std::rethrow_exception(fault);
  }
}

void run_each(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  run_on_threads(std::min(threads, count), [&] {
    for (std::size_t index = next++; index < count; index = next++) job(index);
  });
}

void run_stretches(std::size_t count, std::size_t length, std::size_t threads,
                   const std::function<void(std::size_t, std::size_t)>& job) {
  run_each((count + length - 1) / length, threads,
           [&](std::size_t index) { job(index * length, std::min((index + 1) * length, count)); });
}

}  // namespace rigcheck
