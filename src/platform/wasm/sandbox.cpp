#include <bit>
#include <new>

#include "platform/process.hpp"
#include "platform/wasm/host.hpp"

namespace rigcheck::platform {
namespace {

class InstanceWorker final : public Worker {
 public:
  InstanceWorker(const Sandbox::Budget& budget, Sandbox::Job job)
      : job_(job), number_(host::start_worker(static_cast<double>(budget.bytes), static_cast<double>(budget.seconds))) {
    if (number_ < 0) throw std::bad_alloc();
  }
  InstanceWorker(const InstanceWorker&) = delete;
  InstanceWorker& operator=(const InstanceWorker&) = delete;
  ~InstanceWorker() override { host::end_worker(number_); }

  [[nodiscard]] bool ask(Bytes request) override {
    // The address of a function is its place in the module's table, which is the same in every instance.
    return host::ask_worker(number_, std::bit_cast<std::size_t>(job_), request.data(), request.size());
  }
  [[nodiscard]] bool receive(std::span<char> room) override {
    return host::receive_answer(number_, room.data(), room.size());
  }

 private:
  Sandbox::Job job_;
  int number_;
};

class InstanceSandbox final : public Sandbox {
 public:
  [[nodiscard]] std::unique_ptr<Worker> start(const Budget& budget, Job job) const override {
    return std::make_unique<InstanceWorker>(budget, job);
  }
};

}  // namespace

void run_job(std::size_t job) {
  HostResult answer(0);
  std::bit_cast<Sandbox::Job>(job)(next_parcel().value_or(SharedBytes()).bytes(), answer);
}

const Sandbox* system_sandbox() {
  static const InstanceSandbox kSandbox;
  return &kSandbox;
}

}  // namespace rigcheck::platform
