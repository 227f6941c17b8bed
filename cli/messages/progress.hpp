#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace rigcheck::cli {

/// Shows a line on standard error that tells how far a long job is. The line appears only on a terminal, after half a
/// second, and is erased when this object is destroyed.
class Progress {
 public:
  explicit Progress(std::string text);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void set(std::string text);
  /// Keeps the line out of the way while `print` writes to the terminal.
  void make_way(const std::function<void()>& print);

 private:
  void keep_drawing();
  void erase();

  std::mutex mutex_;
  std::condition_variable ended_;
  std::string text_;
  bool is_drawn_ = false;
  bool has_ended_ = false;
  std::thread drawer_;
};

}  // namespace rigcheck::cli
