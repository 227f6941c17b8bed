#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>

#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform/common/piped_worker.hpp"
#include "platform/posix/descriptor.hpp"
#include "platform/process.hpp"

namespace rigcheck::platform {
namespace {

/// Gives the bytes of data and stack that this process has, or 0 if the system does not tell.
std::size_t data_size() {
  std::array<std::size_t, 6> pages{};
  std::ifstream sizes("/proc/self/statm");
  for (std::size_t& count : pages) sizes >> count;
  return pages.back() * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

void lower_limit(int resource, rlim_t most) {
  rlimit limit{};
  ::getrlimit(resource, &limit);
  limit.rlim_cur = limit.rlim_max = std::min(limit.rlim_cur, most);
  ::setrlimit(resource, &limit);
}

template <typename Byte, typename Transfer>
bool transfer_all(std::span<Byte> bytes, const Transfer& transfer) {
  while (!bytes.empty()) {
    const ssize_t count = transfer(bytes);
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
    if (count > 0) bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  return true;
}

class SocketLink : public PipedWorker {
 public:
  explicit SocketLink(int descriptor) : descriptor_(descriptor) {}
  ~SocketLink() override { ::close(descriptor_); }

  [[nodiscard]] bool send(Bytes bytes) override {
    return transfer_all(std::span(bytes),
                        [this](auto rest) { return ::send(descriptor_, rest.data(), rest.size(), MSG_NOSIGNAL); });
  }
  [[nodiscard]] bool receive(std::span<char> bytes) override {
    return transfer_all(bytes, [this](auto rest) { return ::read(descriptor_, rest.data(), rest.size()); });
  }

 private:
  int descriptor_;
};

/// The parent holds this end of the link, and destroying it ends the child.
class ChildLink final : public SocketLink {
 public:
  ChildLink(int descriptor, pid_t child) : SocketLink(descriptor), child_(child) {}
  ~ChildLink() override {
    ::kill(child_, SIGKILL);
    while (::waitpid(child_, nullptr, 0) < 0 && errno == EINTR) continue;
  }

 private:
  pid_t child_;
};

[[noreturn]] void become_worker(int descriptor, const Sandbox::Budget& budget, Sandbox::Job job) noexcept {
  // The worker must hold no link of another worker open, and must have nowhere to print.
  ::dup2(descriptor, STDIN_FILENO);
  ::closefrom(STDOUT_FILENO);
  for (const int fault : {SIGBUS, SIGSEGV, SIGFPE, SIGABRT}) static_cast<void>(std::signal(fault, SIG_DFL));
  lower_limit(RLIMIT_CORE, 0);
  lower_limit(RLIMIT_CPU, budget.seconds);
  lower_limit(RLIMIT_DATA, budget.bytes);
  SocketLink(STDIN_FILENO).serve(job);
  ::_exit(0);
}

class ForkingSandbox final : public Sandbox {
 public:
  [[nodiscard]] std::unique_ptr<Worker> start(const Budget& budget, Job job) const override {
    const Budget whole{data_size() + budget.bytes, budget.seconds};
    std::array<int, 2> ends{-1, -1};
    const pid_t child = ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? ::fork() : -1;
    if (child == 0) become_worker(ends[1], whole, job);
    const int error = errno;
    ::close(ends[1]);
    if (child > 0) return std::make_unique<ChildLink>(ends[0], child);
    ::close(ends[0]);
    refuse_worker(errno_text(error));
  }
};

}  // namespace

const Sandbox* system_sandbox() {
  static const ForkingSandbox kSandbox;
  return &kSandbox;
}

}  // namespace rigcheck::platform
