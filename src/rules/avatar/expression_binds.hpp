// The check of a VRM 1.0 avatar's expression weights shares these facts with their repair.
#pragma once

#include <string_view>
#include <vector>

#include "json/json.hpp"

namespace rigcheck {

struct FaultyBind {
  std::string_view expression;
  JsonRef bind;  ///< Its weight is a finite number.
};

/// Lists the morph target binds whose weight is not from 0 to 1, in the order of the file.
[[nodiscard]] std::vector<FaultyBind> binds_out_of_range(JsonRef root);

/// VRM 0.x counted weights up to 100. A weight under 10 is more likely meant to exaggerate.
[[nodiscard]] inline bool looks_like_percent(double weight) {
  return weight >= 10 && weight <= 100;
}

}  // namespace rigcheck
