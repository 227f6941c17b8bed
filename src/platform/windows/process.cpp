#include "platform/process.hpp"

#include <algorithm>
#include <thread>

#include "platform/common/last_words.hpp"
#include "platform/windows/sandbox.hpp"
#include "platform/windows/system.hpp"

// This header needs windows.h to come first.
#include <shellapi.h>

namespace rigcheck::platform {

void prepare_process(int fault_status) {
  // An empty card reader would otherwise put up a dialog, which no one answers in a pipeline.
  ::SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOOPENFILEERRORBOX);
  serve_if_worker();
  set_path_style(PathStyle::windows);
  handle_escaped_exceptions(fault_status);
}

std::vector<std::string> arguments(int /*argc*/, const char* const* /*argv*/) {
  int count = 0;
  const std::unique_ptr<wchar_t*[], decltype(&::LocalFree)> wide(::CommandLineToArgvW(::GetCommandLineW(), &count),
                                                                 &::LocalFree);
  if (!wide) throw std::bad_alloc();
  std::vector<std::string> words;
  for (std::size_t i = 1; i < static_cast<std::size_t>(count); ++i) words.push_back(from_wide(wide[i]));
  return words;
}

std::string_view out_of_memory() {
  return "out of memory; close other programs, or split the input";
}

std::size_t usable_processors() {
  return std::max(std::thread::hardware_concurrency(), 1U);
}

std::string environment_variable(const char* name) {
  const std::wstring wide = to_wide(name);
  return from_wide(
      text_from([&](wchar_t* text, DWORD room) { return ::GetEnvironmentVariableW(wide.c_str(), text, room); }));
}

}  // namespace rigcheck::platform
