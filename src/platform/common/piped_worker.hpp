#pragma once

#include "base/io/sandbox.hpp"

namespace rigcheck::platform {

/// A PipedWorker is either end of the connection to a worker that is a process. Each request goes with its length.
class PipedWorker : public Worker {
 public:
  PipedWorker() = default;
  PipedWorker(const PipedWorker&) = delete;
  PipedWorker& operator=(const PipedWorker&) = delete;

  [[nodiscard]] bool ask(Bytes request) final;
  /// The worker itself calls this. It returns once the program has gone.
  void serve(Sandbox::Job job);

  /// Says whether all the bytes went through.
  [[nodiscard]] virtual bool send(Bytes bytes) = 0;
};

/// `reason` is a clause such as "cannot allocate memory".
[[noreturn]] void refuse_worker(std::string_view reason);

}  // namespace rigcheck::platform
