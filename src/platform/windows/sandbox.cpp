#include "platform/windows/sandbox.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <mutex>
#include <thread>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/codecs/draco_worker.hpp"
#include "platform/common/piped_worker.hpp"
#include "platform/process.hpp"
#include "platform/windows/heap.hpp"
#include "platform/windows/system.hpp"

namespace rigcheck::platform {
namespace {

/// A worker is told its job by the place in this list, since an address means nothing in another process.
constexpr std::array<Sandbox::Job, 1> kJobs{answer_with_draco_mesh};
/// A worker has this as its first argument, and then its job, its bytes and its seconds.
constexpr std::string_view kWorkerMark = "<worker>";

class PipeLink : public PipedWorker {
 public:
  PipeLink(Handle input, Handle output) : input_(std::move(input)), output_(std::move(output)) {}

  [[nodiscard]] bool send(Bytes bytes) override { return write_all(output_.get(), bytes); }
  [[nodiscard]] bool receive(std::span<char> room) override {
    while (!room.empty()) {
      const std::size_t count = read_some(input_.get(), room).value_or(0);
      if (count == 0) return false;
      room = room.subspan(count);
    }
    return true;
  }

 private:
  Handle input_;
  Handle output_;
};

/// The parent holds this end of the link, and destroying it ends the child.
class ChildLink final : public PipeLink {
 public:
  ChildLink(Handle input, Handle output, Handle child)
      : PipeLink(std::move(input), std::move(output)), child_(std::move(child)) {}
  ~ChildLink() override { ::TerminateProcess(child_.get(), 1); }

 private:
  Handle child_;
};

[[noreturn]] void refuse_last_error() {
  refuse_worker(error_text(::GetLastError()));
}

struct Pipe {
  Pipe() {
    HANDLE from = nullptr;
    HANDLE to = nullptr;
    if (!::CreatePipe(&from, &to, nullptr, 1U << 20U)) refuse_last_error();
    reading.reset(from);
    writing.reset(to);
  }

  Handle reading;
  Handle writing;
};

class RelaunchingSandbox final : public Sandbox {
 public:
  [[nodiscard]] std::unique_ptr<Worker> start(const Budget& budget, Job job) const override {
    const std::wstring program =
        text_from([](wchar_t* text, DWORD room) { return ::GetModuleFileNameW(nullptr, text, room); });
    std::wstring line =
        to_wide(fmt::format("gltf-rigcheck {} {} {} {}", kWorkerMark, std::ranges::find(kJobs, job) - kJobs.begin(),
                            budget.bytes, budget.seconds));
    // A child inherits every handle that it may, so no two are started at once, or one would hold the other's pipe.
    static std::mutex starting;
    const std::lock_guard lock(starting);
    Pipe requests;
    Pipe answers;
    STARTUPINFOW streams{};
    streams.cb = sizeof streams;
    streams.dwFlags = STARTF_USESTDHANDLES;
    streams.hStdInput = requests.reading.get();
    streams.hStdOutput = answers.writing.get();
    for (HANDLE end : {streams.hStdInput, streams.hStdOutput})
      ::SetHandleInformation(end, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    PROCESS_INFORMATION child{};
    if (!::CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, DETACHED_PROCESS, nullptr, nullptr,
                          &streams, &child))
      refuse_last_error();
    ::CloseHandle(child.hThread);
    return std::make_unique<ChildLink>(std::move(answers.reading), std::move(requests.writing), Handle(child.hProcess));
  }
};

/// Ends the worker without the dialog and the report that a crash would bring.
[[noreturn]] void leave_quietly() {
  ::TerminateProcess(::GetCurrentProcess(), 1);
  std::_Exit(1);
}

void leave_after_working_for(std::size_t seconds) {
  constexpr std::size_t kTicksPerSecond = 10'000'000;
  const auto ticks = [](const FILETIME& time) { return std::size_t{time.dwHighDateTime} << 32U | time.dwLowDateTime; };
  FILETIME unused{};
  FILETIME in_system{};
  FILETIME in_program{};
  while (ticks(in_system) + ticks(in_program) < seconds * kTicksPerSecond) {
    ::Sleep(500);
    ::GetProcessTimes(::GetCurrentProcess(), &unused, &unused, &in_system, &in_program);
  }
  leave_quietly();
}

}  // namespace

void serve_if_worker() {
  const std::vector<std::string> words = arguments(0, nullptr);
  if (words.size() != 4 || words[0] != kWorkerMark) return;
  const auto job = parse_index(words[1]);
  const auto bytes = parse_index(words[2]);
  const auto seconds = parse_index(words[3]);
  if (!job || *job >= kJobs.size() || !bytes || !seconds) return;

  ::SetUnhandledExceptionFilter([](EXCEPTION_POINTERS* /*fault*/) -> LONG { leave_quietly(); });
  static_cast<void>(std::signal(SIGABRT, [](int /*signal*/) { leave_quietly(); }));
  std::set_terminate(leave_quietly);
  // The worker keeps its own budget. A job object could do that, but Wine ignores its limits, so it could not be
  // tested.
  std::thread(leave_after_working_for, *seconds).detach();
  limit_heap(*bytes);
  PipeLink(standard_stream(STD_INPUT_HANDLE), standard_stream(STD_OUTPUT_HANDLE)).serve(kJobs.at(*job));
  leave_quietly();
}

const Sandbox* system_sandbox() {
  static const RelaunchingSandbox kSandbox;
  return &kSandbox;
}

}  // namespace rigcheck::platform
