#include "platform/common/piped_worker.hpp"

#include "base/errors.hpp"

namespace rigcheck::platform {
namespace {

class Answer final : public ByteSink {
 public:
  explicit Answer(PipedWorker& link) : link_(link) {}
  /// If the program has gone, the next request will not come, which ends the worker.
  void write(Bytes bytes) override { static_cast<void>(link_.send(bytes)); }

 private:
  PipedWorker& link_;
};

}  // namespace

bool PipedWorker::ask(Bytes request) {
  const std::size_t size = request.size();
  return send({reinterpret_cast<const char*>(&size), sizeof size}) && send(request);
}

void PipedWorker::serve(Sandbox::Job job) {
  Answer answer(*this);
  for (std::size_t size = 0; receive({reinterpret_cast<char*>(&size), sizeof size});) {
    std::string request(size, '\0');
    if (!receive(request)) return;
    job(request, answer);
  }
}

void refuse_worker(std::string_view reason) {
  throw UsageError(ErrorCode::worker_unavailable, "cannot start a process to decode with: " + std::string(reason));
}

}  // namespace rigcheck::platform
