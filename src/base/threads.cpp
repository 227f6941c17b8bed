#include "base/threads.hpp"

#include <algorithm>
#include <exception>
#include <system_error>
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
