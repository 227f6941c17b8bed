#include "rules/core/accessor_scan.hpp"

#include "rules/core/scan_kernels.hpp"

namespace rigcheck {
namespace {

/// The Khronos validator's, which lets a quaternion be stored in signed bytes.
constexpr float kQuaternionTolerance = 0.00769F;

template <typename Component>
void widen(std::vector<Extent>& extents, std::span<const Component> block) {
  const auto lanes = kernels::lane_extents(block);
  for (std::size_t start = 0; start < std::min(kernels::kLanes, block.size()); start += extents.size()) {
    for (std::size_t i = 0; i < extents.size(); ++i) {
      extents[i].least = std::min<double>(extents[i].least, lanes.least[start + i]);
      extents[i].most = std::max<double>(extents[i].most, lanes.most[start + i]);
    }
  }
}

}  // namespace

void Tally::add(std::size_t element, double value) {
  constexpr std::size_t kMostExamples = 3;
  if (++count <= kMostExamples) examples.push_back({element, value});
}

const Tally& AccessorScan::faults(Expectation expectation) const {
  static const Tally kNone;
  return tallies_.empty() ? kNone : tallies_[static_cast<std::size_t>(expectation)];
}

Tally& AccessorScan::tally(Expectation expectation) {
  tallies_.resize(static_cast<std::size_t>(Expectation::count));
  return tallies_[static_cast<std::size_t>(expectation)];
}

void AccessorScan::scan_times(std::span<const float> times, std::size_t first) {
  if (times.front() >= 0 && times.front() > last_time_ && !kernels::any_not_increasing(times)) {
    last_time_ = times.back();
    return;
  }
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (times[i] < 0) {
      tally(Expectation::key_times).add(first + i, times[i]);
      continue;
    }
    if (times[i] <= last_time_) tally(Expectation::increasing).add(first + i, times[i]);
    last_time_ = times[i];
  }
}

template <typename Component>
void AccessorScan::scan(std::span<const Component> block, std::size_t first) {
  const std::size_t width = data_.format.components();
  if (measures_) widen(extents_, block);
  if constexpr (std::is_floating_point_v<Component>) {
    for (std::size_t i = kernels::any_not_finite(block) ? 0 : block.size(); i < block.size(); ++i) {
      if (!std::isfinite(block[i])) tally(Expectation::finite).add(first + i / width, block[i]);
    }
    if (expects(Expectation::key_times)) scan_times(block, first);
  }
  for (const auto& [expectation, step] : {std::pair{Expectation::rotations, 1U}, {Expectation::spline_rotations, 3U}}) {
    if (!expects(expectation) || !kernels::any_off_unit<4, 4>(block, kQuaternionTolerance)) continue;
    // A spline key is a tangent, a value and a tangent.
    for (std::size_t i = step / 2; i < block.size() / 4; i += step) {
      const float squared = kernels::squared_length<4>(&block[4 * i]);
      if (kernels::is_off_unit(squared, kQuaternionTolerance))
        tally(expectation).add((first + i) / step, std::sqrt(squared));
    }
  }
}

void AccessorScan::run() {
  const std::size_t width = data_.format.components();
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (measures_) extents_.assign(width, {kInfinity, -kInfinity});
  AccessorReader reader(data_);
  visit_component_type(data_.format.component, [&]<typename Component>(Component /*zero*/) {
    for (std::size_t first = 0; first < data_.count; first += kBlock) {
      const std::size_t count = std::min(kBlock, data_.count - first);
      scan<Component>({reader.read<Component>(first, count), count * width}, first);
    }
  });
}

}  // namespace rigcheck
