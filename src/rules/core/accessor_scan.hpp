#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "document/accessor.hpp"

namespace rigcheck {

/// What a use of an accessor needs of each element. The accessor has the shape that this implies.
enum class Expectation : std::uint8_t {
  none,
  finite,
  key_times,
  increasing,
  rotations,
  spline_rotations,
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

  void add(std::size_t element, double value);
};

/// The extent of one component over all elements, leaving out what is not finite.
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

  explicit AccessorScan(const AccessorData& data) : data_(data) {}

  void expect(Expectation expectation) { expected_ |= 1U << static_cast<unsigned>(expectation); }
  void measure_extents() { measures_ = true; }

  /// Scans all that has not been.
  void run();

  [[nodiscard]] const Tally& faults(Expectation expectation) const;
  /// One for each component, once it has run, if they were asked for.
  [[nodiscard]] const std::vector<Extent>& extents() const { return extents_; }

 private:
  template <typename Component>
  void scan(std::span<const Component> block, std::size_t first);
  void scan_times(std::span<const float> times, std::size_t first);
  [[nodiscard]] bool expects(Expectation expectation) const {
    return (expected_ >> static_cast<unsigned>(expectation) & 1U) != 0;
  }
  Tally& tally(Expectation expectation);

  AccessorData data_;
  unsigned expected_ = 0;
  bool measures_ = false;
  float last_time_ = -1;
  std::vector<Tally> tallies_;  ///< By expectation; empty until there is a fault.
  std::vector<Extent> extents_;
};

}  // namespace rigcheck
