#pragma once

#include "ops/repairs/repair.hpp"

namespace rigcheck {

/// Describes one sampler of a clip, as far as it can be read.
struct SamplerKeys {
  std::string pointer;
  const AccessorData* times = nullptr;   ///< This is null unless the times are single floats.
  const AccessorData* values = nullptr;  ///< This is null unless there are times, and as many values for each.
  bool has_compressed_times = false;
  bool has_compressed_values = false;
  bool is_spline = false;
  bool is_used = false;
  /// All its channels have this path, such as "rotation". It is empty if they differ, or if one keys no node.
  std::string_view path = {};

  /// Counts the numbers of one key, with the tangents of a spline.
  [[nodiscard]] std::size_t key_size() const { return values->count / times->count * values->format.components(); }
  [[nodiscard]] Rewrite with_times(std::span<const float> numbers) const;
  [[nodiscard]] Rewrite with_values(std::span<const float> numbers) const;
};

[[nodiscard]] const std::vector<SamplerKeys>& samplers_of(RepairInput& input, std::size_t clip);

/// Makes a repair that does all of one job in a clip for the first finding that asks, and tells of it as the clip's.
[[nodiscard]] Repair once_for_clip(std::string_view job, std::size_t clip, Repair repair);

}  // namespace rigcheck
