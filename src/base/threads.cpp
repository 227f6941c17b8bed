#include "base/threads.hpp"

#include <algorithm>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include <sched.h>

namespace rigcheck {

std::size_t usable_processors() {
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) != 0) return std::max(std::thread::hardware_concurrency(), 1U);
  return static_cast<std::size_t>(CPU_COUNT(&allowed));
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
  std::vector<std::jthread> helpers;
  for (std::size_t i = 1; i < count; ++i) {
    try {
      helpers.emplace_back(guarded, i);
    } catch (const std::system_error&) {
      break;
    }
  }
  guarded(0);
  helpers.clear();
  for (const std::exception_ptr& fault : faults) {
    if (fault) std::rethrow_exception(fault);
  }
}

}  // namespace rigcheck
