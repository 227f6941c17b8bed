#include "process.hpp"

#include <csignal>
#include <cstring>
#include <initializer_list>

#include <malloc.h>
#include <unistd.h>

#include "console.hpp"
#include "document/file_bytes.hpp"

namespace rigcheck::cli {
namespace {

/// An output has no name until it is whole, so leaving at once loses nothing.
void leave_on_lost_page(int /*signal*/, siginfo_t* fault, void* /*context*/) {
  const char* file = mapped_file_at(fault->si_addr);
  for (const char* text : {"error: ", file == nullptr ? "an input file" : file,
                           " was cut short or became unreadable while in use; run again once it is whole\n"}) {
    if (::write(STDERR_FILENO, text, std::strlen(text)) < 0) break;
  }
  ::_exit(static_cast<int>(ExitStatus::usage_fault));
}

}  // namespace

void prepare_process() {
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

}  // namespace rigcheck::cli
