#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "gltf/views/accessor.hpp"

namespace rigcheck {

/// What a use of an accessor needs of each element. The accessor has the shape that this implies.
enum class Expectation : std::uint8_t {
  finite,     ///< Asked of every accessor.
  key_times,  ///< Not negative; it brings `increasing` with it.
  increasing,
  rotations,
  spline_rotations,
  normals,
  tangents,  ///< Of length 1; it brings `signs` with it.
  signs,
  colours,
  bind_matrices,
  indices,  ///< None is the restart value. The extent is measured too.
  triangles,
  count,
};

/// How often something is wrong, and the first few times.
struct Tally {
  struct Example {
    std::size_t element = 0;
    double value = 0;
  };
  std::size_t count = 0;
  std::vector<Example> examples;

  void add(std::size_t element, double value) {
    constexpr std::size_t kMostExamples = 3;
    ++count;
    if (examples.empty() || (examples.size() < kMostExamples && examples.back().element != element))
      examples.push_back({element, value});
  }
};

/// The extent of one component over all elements, leaving out NaN.
struct Extent {
  double least = 0;
  double most = 0;
};

/// Passes over an accessor once, a block at a time, and notes what breaks each expectation. Sound blocks take only
/// loops that vectorise.
class AccessorScan {
 public:
  /// Small enough to stay in the processor's cache for all the loops, and a multiple of 3 for triangles and splines.
  static constexpr std::size_t kBlock = 1152;

  /// `data` outlives the scan.
  explicit AccessorScan(const AccessorData& data) : data_(data), reader_(data) {}

  void expect(Expectation expectation);
  void measure_extents();

  /// The components of the block that starts at element `first`, valid until the next call. It is scanned if it is
  /// the next that has not been.
  template <typename Component>
  [[nodiscard]] std::span<const Component> block(std::size_t first) {
    const std::size_t count = std::min(kBlock, data_.count - first);
    const Component* components = reader_.read<Component>(first, count);
    if (first == scanned_) scan_block(components, count);
    return {components, count * data_.format.components()};
  }

  /// Scans all that has not been.
  void finish();

  [[nodiscard]] const AccessorData& data() const { return data_; }
  [[nodiscard]] const Tally& faults(Expectation expectation) const;
  /// One for each component, if they were asked for.
  [[nodiscard]] const std::vector<Extent>& extents() const { return extents_; }
  /// For indices: takes a second pass, if there are any.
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
  std::vector<Tally> tallies_;  ///< By expectation; empty until there is a fault.
  std::vector<Extent> extents_;
};

}  // namespace rigcheck
