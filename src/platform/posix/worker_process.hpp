#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <type_traits>

#include <sys/types.h>

namespace rigcheck {

/// One end of the connection between a process and its worker. Each call says whether all its bytes went through.
class WorkerLink {
 public:
  explicit WorkerLink(int descriptor = -1) : descriptor_(descriptor) {}

  [[nodiscard]] bool send(std::span<const char> bytes) const;
  [[nodiscard]] bool receive(std::span<char> bytes) const;

  template <typename Plain>
  [[nodiscard]] bool send_value(const Plain& value) const {
    static_assert(std::is_trivially_copyable_v<Plain>);
    return send({reinterpret_cast<const char*>(&value), sizeof value});
  }

  template <typename Plain>
  [[nodiscard]] bool receive_value(Plain& value) const {
    static_assert(std::is_trivially_copyable_v<Plain>);
    return receive({reinterpret_cast<char*>(&value), sizeof value});
  }

 private:
  friend class WorkerProcess;
  int descriptor_;
};

/// A fork of this process, for code that bad input can crash, hang or make exhaust memory. It sees the memory as it was
/// at its start, and ends with this object.
class WorkerProcess {
 public:
  struct Budget {
    std::size_t bytes = 0;  ///< Beyond what this process has now.
    std::size_t seconds = 0;
  };

  /// Throws UsageError if the system grants no process.
  WorkerProcess(const Budget& budget, const std::function<void(const WorkerLink&)>& serve);
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  ~WorkerProcess();

  [[nodiscard]] const WorkerLink& link() const { return link_; }

 private:
  WorkerLink link_;
  pid_t process_ = -1;
};

}  // namespace rigcheck
