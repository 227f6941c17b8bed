#include "cli/messages/progress.hpp"

#include <chrono>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/messages/console.hpp"
#include "platform/terminal.hpp"

namespace rigcheck::cli {
namespace {

/// Cuts the text to the width of the terminal, since a line that wraps cannot be erased.
std::string fitted(std::string_view text) {
  const std::size_t columns = platform::terminal_columns();
  std::size_t end = 0;
  while (end < text.size() && display_width(text.substr(0, end)) + 2 < columns) end += utf8_length(text.substr(end));
  return std::string(text.substr(0, end));
}

}  // namespace

Progress::Progress(std::string text) : text_(std::move(text)) {
  if (!platform::is_terminal(platform::Stream::error) || is_dumb_terminal()) return;
  try {
    drawer_ = std::thread([this] { keep_drawing(); });
  } catch (const std::system_error&) {
    // With no room for another thread, the work goes on unseen.
    return;
  }
}

Progress::~Progress() {
  make_way([this] { has_ended_ = true; });
  ended_.notify_one();
  if (drawer_.joinable()) drawer_.join();
}

void Progress::set(std::string text) {
  const std::lock_guard lock(mutex_);
  text_ = std::move(text);
}

void Progress::make_way(const std::function<void()>& print) {
  const std::lock_guard lock(mutex_);
  erase();
  print();
}

void Progress::erase() {
  if (std::exchange(is_drawn_, false)) print_diagnostic("\r\x1b[K");
}

void Progress::keep_drawing() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (auto pause = 500ms; !ended_.wait_for(lock, pause, [this] { return has_ended_; }); pause = 100ms) {
    const std::string line =
        fmt::format("[{} s] {}", (std::chrono::steady_clock::now() - start) / 1s, printable(text_));
    print_diagnostic("\r" + fitted(line) + "\x1b[K");
    is_drawn_ = true;
  }
}

}  // namespace rigcheck::cli
