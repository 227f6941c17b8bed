#pragma once

#include "ops/repairs/repair.hpp"
#include "ops/repairs/skin/weight_sites.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {

/// Holds a copy of a site's joints and weights just as they are stored, faults and all, for a repair to change.
class WeightTable {
 public:
  WeightTable(RepairInput& input, const WeightSite& site);

  [[nodiscard]] std::size_t vertices() const { return all_.size() / slots_; }
  [[nodiscard]] std::span<Influence> of(std::size_t vertex) { return std::span(all_).subspan(vertex * slots_, slots_); }
  [[nodiscard]] std::span<const Influence> of(std::size_t vertex) const {
    return std::span(all_).subspan(vertex * slots_, slots_);
  }

  /// Says whether the vertex has the fault that this rule reports.
  [[nodiscard]] bool has_fault(Code code, std::size_t vertex) const;
  /// Says whether engines could disagree on where the vertex goes, or have nowhere to put it. No repair of it is safe.
  [[nodiscard]] bool is_in_doubt(std::size_t vertex) const;

  /// Merges the repeated joints of a vertex and drops each weight that cannot count. Gives the sum of the rest.
  double clean(std::size_t vertex);
  /// Scales weights that do not add up to 1, in the steps in which they are stored. They have to be clean, and not all
  /// 0.
  void normalise(std::size_t vertex);
  /// Gives a vertex the strongest of these influences that it has room for, up to `most`, and normalises them.
  void assign(std::size_t vertex, std::vector<Influence> influences, std::size_t most);

  /// Writes the first `sets` sets back, and removes the others. Says whether anything changed.
  bool store(Workshop& workshop, std::optional<std::size_t> sets = std::nullopt) const;

 private:
  const WeightSite& site_;
  std::size_t joint_count_;
  std::size_t slots_;
  std::vector<double> steps_;  ///< A weight of 1 is so many steps in each set, or 0 if the set holds floats.
  std::vector<Influence> all_;
};

}  // namespace rigcheck
