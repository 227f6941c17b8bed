#pragma once

#include <cstddef>

namespace rigcheck {

/// A budget bounds work that could grow with the product of two counts in an asset, such as seats times triangles.
class StepBudget {
 public:
  explicit StepBudget(std::size_t steps) : left_(steps) {}

  /// Says whether there is room for so many more steps. Once there is not, there is never room again.
  [[nodiscard]] bool spend(std::size_t steps) {
    has_run_out_ = has_run_out_ || steps > left_;
    if (!has_run_out_) left_ -= steps;
    return !has_run_out_;
  }
  [[nodiscard]] bool has_run_out() const { return has_run_out_; }

 private:
  std::size_t left_;
  bool has_run_out_ = false;
};

}  // namespace rigcheck
