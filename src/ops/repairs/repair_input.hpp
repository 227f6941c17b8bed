#pragma once

#include <any>
#include <map>
#include <string>
#include <vector>

#include "analysis/analysis.hpp"
#include "gltf/edit/data_users.hpp"

namespace rigcheck {

/// Gives planners and repairs the asset as it was read. Many findings can be about the same data, so it remembers what
/// has been worked out, and bounds how much is read.
class RepairInput {
 public:
  explicit RepairInput(const Analysis& asset);
  RepairInput(const RepairInput&) = delete;
  RepairInput& operator=(const RepairInput&) = delete;

  /// Gives the result of `work`, which is run only for the first call with this key.
  template <typename Work>
  const auto& remember(const std::string& key, const Work& work) {
    auto known = known_.find(key);
    if (known == known_.end()) known = known_.emplace(key, work()).first;
    return std::any_cast<const std::invoke_result_t<Work>&>(known->second);
  }

  /// Takes so many numbers from the budget. Throws AssetError once that has run out.
  void spend(std::size_t numbers);
  void renew_budget();
  /// This is `read_floats`, within the budget.
  [[nodiscard]] std::vector<float> floats(const AccessorData& data);

  /// Gives null unless the accessor has data of its own that can be read.
  [[nodiscard]] const AccessorData* data(std::optional<std::size_t> accessor) const;
  /// Gives the pointers of the references to an accessor that end in `ending`, such as "/attributes/NORMAL".
  [[nodiscard]] std::vector<std::string> references(std::size_t accessor, std::string_view ending = "");

  const Analysis& analysis;
  const Document& document;
  const JsonRef root;
  const OnDemand<DataUsers> users;

 private:
  std::map<std::string, std::any> known_;
  std::size_t budget_ = 0;
};

}  // namespace rigcheck
