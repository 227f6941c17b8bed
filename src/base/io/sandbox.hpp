#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "base/io/bytes.hpp"

namespace rigcheck {

/// A Worker answers one request after another. Each call gives false if the worker has died.
class Worker {
 public:
  virtual ~Worker() = default;

  [[nodiscard]] virtual bool ask(Bytes request) = 0;
  /// Fills `room` with the next bytes of the answer.
  [[nodiscard]] virtual bool receive(std::span<char> room) = 0;
};

/// Runs code that bad input can crash, hang or make exhaust memory, in a worker whose failure harms nothing else.
class Sandbox {
 public:
  struct Budget {
    std::size_t bytes = 0;
    std::size_t seconds = 0;
  };
  /// A job may run in another process or another WebAssembly instance, so it has nothing but its request to go by.
  using Job = void (*)(Bytes request, ByteSink& answer);

  virtual ~Sandbox() = default;
  /// Starts a worker, which ends when it is destroyed. Throws UsageError if the system grants none.
  [[nodiscard]] virtual std::unique_ptr<Worker> start(const Budget& budget, Job job) const = 0;
};

}  // namespace rigcheck
