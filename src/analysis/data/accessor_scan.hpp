#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/limits.hpp"
#include "gltf/views/accessor.hpp"

namespace rigcheck {

// These are the Khronos validator's tolerances, which let a unit vector be stored in signed bytes.
inline constexpr float kVectorTolerance = 0.00674F;
inline constexpr float kQuaternionTolerance = 0.00769F;

/// An expectation is what one use of an accessor needs of each element. The accessor must have the shape it implies.
enum class Expectation : std::uint8_t {
  finite,     ///< Every accessor is held to this.
  key_times,  ///< No time is negative. This also checks `increasing`.
  increasing,
  rotations,
  spline_rotations,
  normals,
  tangents,  ///< Each tangent has length 1. This also checks `signs`.
  signs,
  colours,
  bind_matrices,
  indices,  ///< No index is the primitive restart value. The extent is measured too.
  triangles,
  count,
};

/// A tally counts how often something is wrong, and keeps the first few examples.
struct Tally {
  struct Example {
    std::size_t element = 0;
    double value = 0;
  };
  std::size_t count = 0;
  std::vector<Example> examples;

  void add(std::size_t element, double value) {
    ++count;
    if (examples.empty() || (examples.size() < limits::kSampledVertices && examples.back().element != element))
      examples.push_back({element, value});
  }
};

/// An extent is the range of one component over all elements, leaving out NaN.
struct Extent {
  double least = 0;
  double most = 0;
};

/// Passes over an accessor once, a block at a time, and notes what breaks each expectation. Sound blocks take only
/// loops that vectorise.
class AccessorScan {
 public:
  /// A block of this many elements stays in the processor's cache for all the loops. The number is a multiple of 3, so
  /// that no triangle or spline key is split.
  static constexpr std::size_t kBlock = 1152;

  /// `data` must outlive the scan.
  explicit AccessorScan(const AccessorData& data) : data_(data), reader_(data) {}

  void expect(Expectation expectation);
  void measure_extents();

  /// Gives the components of the block that starts at element `first`, which stay valid until the next call. The block
  /// is also scanned, if it is the first that has not been.
  template <typename Component>
  [[nodiscard]] std::span<const Component> block(std::size_t first) {
    const std::size_t count = std::min(kBlock, data_.count - first);
    const Component* components = reader_.read<Component>(first, count);
    if (first == scanned_) scan_block(components, count);
    return {components, count * data_.format.components()};
  }

  /// Scans every block that has not been scanned yet.
  void finish();

  [[nodiscard]] const AccessorData& data() const { return data_; }
  [[nodiscard]] bool has_faults() const { return !tallies_.empty(); }
  [[nodiscard]] const Tally& faults(Expectation expectation) const;
  /// Gives one extent for each component, or none if they were not asked for.
  [[nodiscard]] const std::vector<Extent>& extents() const { return extents_; }
  /// Tallies the indices that are `vertex_count` or more. This takes a second pass, so call it only if there are some.
  [[nodiscard]] Tally indices_from(std::size_t vertex_count);

 private:
  void scan_block(const void* components, std::size_t count);
  void scan_floats(std::span<const float> block);
  void scan_times(std::span<const float> times);
  template <typename Component>
  void scan_directions(std::span<const Component> block);
  template <std::size_t Stride, std::size_t Used, typename Component>
  void scan_lengths(std::span<const Component> block, Expectation expectation);
  template <typename Component>
  void scan_indices(std::span<const Component> block);
  [[nodiscard]] bool expects(Expectation expectation) const {
    return (expected_ >> static_cast<unsigned>(expectation) & 1U) != 0;
  }
  /// `element` counts from the start of the block.
  void note(Expectation expectation, std::size_t element, double value);

  const AccessorData& data_;
  AccessorReader reader_;
  std::size_t scanned_ = 0;
  unsigned expected_ = 0;
  float last_time_ = -1;
  std::vector<Tally> tallies_;  ///< There is a tally for each expectation, once any fault is found.
  std::vector<Extent> extents_;
};

}  // namespace rigcheck
