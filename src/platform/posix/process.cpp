#include "platform/process.hpp"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <initializer_list>
#include <thread>

#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include "base/thread_start.hpp"
#include "platform/common/last_words.hpp"
#include "platform/posix/mapping.hpp"
#include "platform/terminal.hpp"

namespace rigcheck::platform {
namespace {

/// Handles SIGBUS, which comes when a mapped file is cut short. An output has no name until it is whole, so leaving at
/// once loses nothing.
void leave_on_lost_page(int /*signal*/, siginfo_t* fault, void* /*context*/) {
  const char* file = mapped_file_at(fault->si_addr);
  for (const char* text : {"error: ", file == nullptr ? "an input file" : file,
                           " was cut short or became unreadable while in use; run again once it is whole\n"}) {
    write_error(text);
  }
  leave_after_fault();
}

/// Opens /dev/null in place of each closed standard stream. The first file to be opened would otherwise take the
/// stream's number, and get what is printed there.
void hold_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", O_RDONLY | O_CLOEXEC);
  }
}

/// Linux tends to queue a new thread behind the one that made it, until its next tick some milliseconds later. Barring
/// this processor for an instant moves the thread at once.
void move_to_other_processor(std::thread& thread) {
  cpu_set_t allowed;
  const int here = ::sched_getcpu();
  if (here < 0 || ::sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(static_cast<std::size_t>(here), &others);
  if (::pthread_setaffinity_np(thread.native_handle(), sizeof others, &others) == 0)
    ::pthread_setaffinity_np(thread.native_handle(), sizeof allowed, &allowed);
}

}  // namespace

void prepare_process(int fault_status) {
  hold_closed_streams();
  handle_escaped_exceptions(fault_status);
  on_thread_start(move_to_other_processor);
  // A closed pipe or a file size limit then fails the write, which is reported, instead of killing the process.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  struct sigaction action{};
  action.sa_sigaction = leave_on_lost_page;
  action.sa_flags = SA_SIGINFO;
  ::sigaction(SIGBUS, &action, nullptr);
#ifdef __GLIBC__
  // Touching a fresh page costs more than most of what is done with it, so freed memory is kept for the next use.
  ::mallopt(M_MMAP_THRESHOLD, 32 << 20);
  ::mallopt(M_TRIM_THRESHOLD, 128 << 20);
  ::mallopt(M_TOP_PAD, 1 << 20);
#endif
}

std::vector<std::string> arguments(int argc, const char* const* argv) {
  return {argv + std::min(argc, 1), argv + argc};
}

std::string_view out_of_memory() {
  return "out of memory; allow the process more, or split the input";
}

std::size_t usable_processors() {
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) != 0) return std::max(std::thread::hardware_concurrency(), 1U);
  return static_cast<std::size_t>(CPU_COUNT(&allowed));
}

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace rigcheck::platform
