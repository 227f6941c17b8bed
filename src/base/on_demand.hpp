#pragma once

#include <atomic>
#include <concepts>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

namespace rigcheck {

/// Holds a value that is worked out when it is first read, and never again. Copies share the result, and several
/// threads may read it at once.
template <typename Value>
class OnDemand {
 public:
  /// Holds a value that is known already.
  OnDemand(Value value = {}) : OnDemand([known = std::move(value)] { return known; }) {}
  /// Whatever `work` refers to has to outlive the first read.
  template <std::invocable Work>
  explicit OnDemand(Work work) : state_(std::make_shared<State>()) {
    state_->work = std::move(work);
  }

  [[nodiscard]] const Value& operator()() const {
    if (!state_->is_known) {
      const std::lock_guard lock(state_->mutex);
      if (!state_->value) state_->value.emplace(state_->work());
      state_->is_known = true;
    }
    return *state_->value;
  }

  /// Says whether the value has been worked out yet.
  [[nodiscard]] bool is_known() const { return state_->is_known; }

 private:
  struct State {
    std::function<Value()> work;
    std::mutex mutex;
    std::atomic<bool> is_known = false;
    std::optional<Value> value;
  };

  std::shared_ptr<State> state_;
};

}  // namespace rigcheck
