#include "base/threads.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "base/thread_start.hpp"

namespace rigcheck {
namespace {

void (*send_off_thread)(std::thread&) = nullptr;

}  // namespace

void on_thread_start(void (*send_off)(std::thread&)) {
  send_off_thread = send_off;
}

void run_on_threads(std::size_t count, const std::function<void()>& work) {
  std::vector<std::exception_ptr> faults(std::max<std::size_t>(count, 1));
  const auto guarded = [&](std::size_t index) {
    try {
      work();
    } catch (...) {
      faults[index] = std::current_exception();
    }
  };
  // A thread that has ended can no longer be sent anywhere, so each waits at its end until all have been.
  std::mutex starting;
  std::unique_lock is_starting(starting);
  const auto help = [&](std::size_t index) {
    guarded(index);
    const std::lock_guard may_end(starting);
  };
  // Room is made first, since a thread that an exception leaves unjoined would end the program.
  std::vector<std::thread> helpers;
  helpers.reserve(faults.size());
  for (std::size_t i = 1; i < count; ++i) {
    try {
      helpers.emplace_back(help, i);
    } catch (const std::exception&) {
      break;
    }
    if (send_off_thread != nullptr) send_off_thread(helpers.back());
  }
  is_starting.unlock();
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
