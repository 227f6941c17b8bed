#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <type_traits>

namespace rigcheck {

/// A WorkerLink is one end of the connection between a program and its worker. Each call says whether all its bytes
/// went through.
class WorkerLink {
 public:
  virtual ~WorkerLink() = default;

  [[nodiscard]] virtual bool send(std::span<const char> bytes) const = 0;
  [[nodiscard]] virtual bool receive(std::span<char> bytes) const = 0;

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
};

/// Runs code that bad input can crash, hang or make exhaust memory, in a worker whose failure harms nothing else.
class Sandbox {
 public:
  struct Budget {
    std::size_t bytes = 0;  ///< The worker may take this much memory beyond what the program has now.
    std::size_t seconds = 0;
  };
  using Serve = std::function<void(const WorkerLink&)>;

  virtual ~Sandbox() = default;
  /// Starts a worker that runs `serve` and sees the program's memory as it is now. The worker ends when the link is
  /// destroyed. Throws UsageError if the system grants no worker.
  [[nodiscard]] virtual std::unique_ptr<WorkerLink> start(const Budget& budget, const Serve& serve) const = 0;
};

}  // namespace rigcheck
