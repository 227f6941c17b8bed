#include "analysis/data/accessor_scan.hpp"

#include "analysis/data/scan_kernels.hpp"

namespace rigcheck {
namespace {

/// Lossy compression may add this much error to a length, a sign or a colour.
constexpr float kLossyTolerance = 0.02F;

template <typename Component>
void widen(std::vector<Extent>& extents, std::span<const Component> block) {
  const auto lanes = kernels::lane_extents(block);
  for (std::size_t i = 0; i < extents.size(); ++i) {
    Component least = lanes.least[i];
    Component most = lanes.most[i];
    for (std::size_t lane = i; lane < std::min(kernels::kLanes, block.size()); lane += extents.size()) {
      least = std::min(least, lanes.least[lane]);
      most = std::max(most, lanes.most[lane]);
    }
    extents[i] = {std::min<double>(extents[i].least, least), std::max<double>(extents[i].most, most)};
  }
}

/// Calls `note` for each of `count` elements that `is_faulty`. A first pass, which vectorises, finds if there are any.
template <typename IsFaulty, typename Note>
void for_each_fault(std::size_t count, const IsFaulty& is_faulty, const Note& note) {
  int found = 0;
  for (std::size_t i = 0; i < count; ++i) found |= static_cast<int>(is_faulty(i));
  for (std::size_t i = 0; found != 0 && i < count; ++i) {
    if (is_faulty(i)) note(i);
  }
}

}  // namespace

void AccessorScan::expect(Expectation expectation) {
  expected_ |= 1U << static_cast<unsigned>(expectation);
  if (expectation == Expectation::indices) measure_extents();
}

void AccessorScan::measure_extents() {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  extents_.assign(data_.format.components(), {kInfinity, -kInfinity});
}

const Tally& AccessorScan::faults(Expectation expectation) const {
  static const Tally kNone;
  return tallies_.empty() ? kNone : tallies_[static_cast<std::size_t>(expectation)];
}

[[gnu::noinline]] void AccessorScan::note(Expectation expectation, std::size_t element, double value) {
  tallies_.resize(static_cast<std::size_t>(Expectation::count));
  const bool counts_in_threes = expectation == Expectation::spline_rotations || expectation == Expectation::triangles;
  tallies_[static_cast<std::size_t>(expectation)].add((scanned_ + element) / (counts_in_threes ? 3 : 1), value);
}

void AccessorScan::scan_times(std::span<const float> times) {
  if (times.front() >= 0 && times.front() > last_time_ && !kernels::any_not_increasing(times)) {
    last_time_ = times.back();
    return;
  }
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (times[i] < 0) {
      note(Expectation::key_times, i, times[i]);
      continue;
    }
    if (times[i] <= last_time_) note(Expectation::increasing, i, times[i]);
    last_time_ = times[i];
  }
}

void AccessorScan::scan_floats(std::span<const float> block) {
  const auto note_component = [&](Expectation expectation) {
    return [&, expectation](std::size_t i) { note(expectation, i / data_.format.components(), block[i]); };
  };
  for_each_fault(
      block.size(), [&](std::size_t i) { return is_not_finite(block[i]); }, note_component(Expectation::finite));
  if (expects(Expectation::key_times)) scan_times(block);
  if (expects(Expectation::colours)) {
    const float slack = data_.is_lossy ? kLossyTolerance : 0;
    for_each_fault(
        block.size(), [&](std::size_t i) { return (int{block[i] < -slack} | int{block[i] > 1 + slack}) != 0; },
        note_component(Expectation::colours));
  }
  for (std::size_t i = 3; expects(Expectation::bind_matrices) && i < block.size(); i += 4) {
    if (block[i] != (i % 16 == 15 ? 1.0F : 0.0F)) note_component(Expectation::bind_matrices)(i);
  }
}

template <std::size_t Stride, std::size_t Used, typename Component>
void AccessorScan::scan_lengths(std::span<const Component> block, Expectation expectation) {
  if (!expects(expectation)) return;
  const float tolerance =
      (Used == 4 ? kQuaternionTolerance : kVectorTolerance) + (data_.is_lossy ? kLossyTolerance : 0);
  const auto squared = [&](std::size_t i) { return kernels::squared_length<Used>(block.data() + i * Stride); };
  for_each_fault(
      block.size() / Stride, [&](std::size_t i) { return kernels::is_off_unit(squared(i), tolerance); },
      [&](std::size_t i) {
        // A spline key is a tangent, a value and a tangent.
        if (expectation != Expectation::spline_rotations || i % 3 == 1) note(expectation, i, std::sqrt(squared(i)));
      });
}

template <typename Component>
void AccessorScan::scan_directions(std::span<const Component> block) {
  scan_lengths<3, 3>(block, Expectation::normals);
  scan_lengths<4, 3>(block, Expectation::tangents);
  scan_lengths<4, 4>(block, Expectation::rotations);
  scan_lengths<4, 4>(block, Expectation::spline_rotations);
  if (!expects(Expectation::tangents)) return;
  const float slack = data_.is_lossy ? kLossyTolerance : 0;
  const auto sign = [&](std::size_t i) { return kernels::normalised(block[4 * i + 3]); };
  for_each_fault(
      block.size() / 4, [&](std::size_t i) { return !(std::abs(std::abs(sign(i)) - 1) <= slack); },
      [&](std::size_t i) { note(Expectation::signs, i, sign(i)); });
}

template <typename Component>
void AccessorScan::scan_indices(std::span<const Component> block) {
  constexpr Component kRestart = std::numeric_limits<Component>::max();
  if (expects(Expectation::indices) && extents_[0].most == kRestart) {
    for_each_fault(
        block.size(), [&](std::size_t i) { return block[i] == kRestart; },
        [&](std::size_t i) { note(Expectation::indices, i, kRestart); });
  }
  if (!expects(Expectation::triangles)) return;
  const auto is_degenerate = [&](std::size_t i) {
    const Component* corners = block.data() + 3 * i;
    return (corners[0] == corners[1]) | (corners[1] == corners[2]) | (corners[2] == corners[0]);
  };
  for_each_fault(block.size() / 3, is_degenerate, [&](std::size_t i) { note(Expectation::triangles, 3 * i, 0); });
}

void AccessorScan::scan_block(const void* components, std::size_t count) {
  visit_component_type(data_.format.component, [&]<typename Component>(Component /*zero*/) {
    const std::span block(static_cast<const Component*>(components), count * data_.format.components());
    const bool holds_whole_numbers = std::is_integral_v<Component> && !data_.format.normalized;
    run_vectorised([&] {
      if (!extents_.empty()) widen(extents_, block);
      if constexpr (std::is_floating_point_v<Component>) scan_floats(block);
      if constexpr (std::is_unsigned_v<Component>) scan_indices(block);
      if constexpr (!std::is_same_v<Component, std::uint32_t>) {
        if (!holds_whole_numbers) scan_directions(block);
      }
    });
    // Through an animation pointer, a rotation may be keyed with integers that are not normalized.
    if (holds_whole_numbers && (expects(Expectation::rotations) || expects(Expectation::spline_rotations))) {
      std::vector<float> numbers(block.size());
      std::ranges::transform(block, numbers.begin(), [](Component value) { return static_cast<float>(value); });
      scan_directions(std::span<const float>(numbers));
    }
  });
  scanned_ += count;
}

void AccessorScan::finish() {
  visit_component_type(data_.format.component, [&]<typename Component>(Component /*zero*/) {
    while (scanned_ < data_.count) static_cast<void>(block<Component>(scanned_));
  });
  reader_ = AccessorReader(data_);  // A new reader frees the old one's buffer.
}

Tally AccessorScan::indices_from(std::size_t vertex_count) {
  Tally tally;
  visit_component_type(data_.format.component, [&]<typename Component>(Component /*zero*/) {
    for (std::size_t first = 0; first < data_.count; first += kBlock) {
      const std::span<const Component> indices = block<Component>(first);
      for (std::size_t i = 0; i < indices.size(); ++i) {
        if (static_cast<double>(indices[i]) >= static_cast<double>(vertex_count)) tally.add(first + i, indices[i]);
      }
    }
  });
  return tally;
}

}  // namespace rigcheck
