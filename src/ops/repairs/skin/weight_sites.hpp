#pragma once

#include <map>
#include <string>
#include <vector>

#include "ops/repairs/repair_input.hpp"

namespace rigcheck {

/// A site is one list of skinned vertices. Exporters often let all the primitives of a mesh draw from one list, and a
/// repair then serves them all at once.
struct WeightSite {
  std::size_t index = 0;  ///< This is its place in `WeightSites::all`.
  std::size_t use = 0;    ///< This entry of `DataUses::skinning` is for its first primitive.
  std::size_t mesh = 0;
  std::size_t skin = 0;
  std::vector<std::size_t> joints;      ///< Each set has the accessor of its joints here.
  std::vector<std::size_t> weights;     ///< Each set has the accessor of its weights here.
  std::vector<std::string> primitives;  ///< These are JSON pointers.
  bool is_compressed = false;
  bool has_other_skins =
      false;  ///< The same weights are also shown with another skin, in which they mean other joints.
};

/// Holds the sites whose joints and weights can be read side by side.
struct WeightSites {
  std::vector<WeightSite> all;
  std::map<std::string, std::size_t, std::less<>> of_primitive;  ///< The key is a JSON pointer.

  /// Gives null if the primitive that the pointer leads into has no site.
  [[nodiscard]] const WeightSite* at(std::string_view pointer) const;
};

[[nodiscard]] const WeightSites& weight_sites(RepairInput& input);

}  // namespace rigcheck
