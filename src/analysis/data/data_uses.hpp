#pragma once

#include <cstdint>
#include <vector>

#include "analysis/data/accessor_scan.hpp"
#include "rules/context.hpp"

namespace rigcheck {

enum class DataRole : std::uint8_t { none, vertices, indices, bind_pose, key_times, key_values, image, other };

/// A place in the JSON that names an accessor, and needs something of its content.
struct ContentUse {
  JsonRef at;
  std::size_t accessor = 0;
  Expectation expectation = Expectation::finite;
  std::size_t vertex_count = 0;  ///< For indices; 0 if it is not known.
};

/// A primitive whose joints and weights pair up, and the smallest skin that it is shown with.
struct SkinUse {
  JsonRef attributes;
  std::size_t sets = 0;
  std::size_t skin = 0;

  [[nodiscard]] JsonRef joints(std::size_t set) const { return attributes[fmt::format("JOINTS_{}", set)]; }
  [[nodiscard]] JsonRef weights(std::size_t set) const { return attributes[fmt::format("WEIGHTS_{}", set)]; }
};

/// Records what each accessor and buffer view is used for, and reports a use that conflicts with an earlier one.
class DataUses {
 public:
  explicit DataUses(CoreContext& context);

  /// `reference` is the index in the JSON. Covers the accessor's view too.
  void use_accessor(JsonRef reference, DataRole role);
  /// A conflict is reported `at` that value.
  void use_view(std::optional<std::size_t> view, JsonRef at, DataRole role);
  void expect(const ContentUse& use) { content_.push_back(use); }
  /// Loaders read its declared bounds, as they do for positions and key times and for nothing else.
  void rely_on_bounds(std::size_t accessor) { bounds_are_read_[accessor] = true; }
  [[nodiscard]] bool are_bounds_read(std::size_t accessor) const { return bounds_are_read_[accessor]; }
  void expect_skinning(const SkinUse& use) { skinning_.push_back(use); }

  [[nodiscard]] const std::vector<SkinUse>& skinning() const { return skinning_; }
  [[nodiscard]] const std::vector<ContentUse>& content() const { return content_; }

 private:
  CoreContext& context_;
  std::vector<DataRole> accessor_roles_;
  std::vector<bool> bounds_are_read_;  ///< By accessor.
  std::vector<DataRole> view_roles_;
  std::vector<ContentUse> content_;
  std::vector<SkinUse> skinning_;
};

/// Reports, as `code`, an accessor whose type or component type is not one of glTF's. The schema only warns of those.
void refuse_unknown_format(CoreContext& context, JsonRef reference, JsonRef at, Code code);

/// Whether the accessor lies in a view that has a stride.
[[nodiscard]] bool is_strided(const Document& document, const Accessor& accessor);

}  // namespace rigcheck
