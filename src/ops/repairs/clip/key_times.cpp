// These repairs change when the keys of a clip are.
#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "ops/repairs/clip/samplers.hpp"
#include "ops/repairs/planners.hpp"

namespace rigcheck {
namespace {

/// Two keys at one time are usually meant as a jump, which two keys that are a moment apart still make.
float just_after(float time) {
  constexpr float kMoment = 1e-6F;
  return std::max(time + kMoment, std::nextafter(time, std::numeric_limits<float>::infinity()));
}

/// Moves each key that is not after the one before it just after that one. Gives how many there were.
std::size_t part_repeats(std::span<float> times) {
  std::size_t count = 0;
  for (std::size_t key = 1; key < times.size(); ++key) {
    if (times[key] > times[key - 1]) continue;
    times[key] = just_after(times[key - 1]);
    ++count;
  }
  return count;
}

/// Says why the keys of a sampler cannot be put in order, or gives no text if they can.
std::string_view obstacle_to_order(const SamplerKeys& sampler, std::span<const float> times) {
  if (!are_finite(times)) return "some of the times are not finite";
  const bool moves_values = !std::ranges::is_sorted(times);
  if (sampler.has_compressed_times || (moves_values && sampler.has_compressed_values)) return kInCompressedData;
  return moves_values && sampler.values == nullptr ? "the values cannot be paired with the times" : "";
}

/// Sorts the times, and gives the rewrite that takes each value along.
Rewrite sort_keys(RepairInput& input, const SamplerKeys& sampler, std::vector<float>& times) {
  std::vector<std::size_t> order(times.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, {}, [&](std::size_t key) { return times[key]; });
  const std::vector<float> values = input.floats(*sampler.values);
  std::vector<float> sorted;
  for (const std::size_t key : order)
    std::ranges::copy(std::span(values).subspan(key * sampler.key_size(), sampler.key_size()),
                      std::back_inserter(sorted));
  std::ranges::stable_sort(times);
  return sampler.with_values(sorted);
}

std::optional<Mending> put_in_order(Workshop& workshop, std::size_t clip) {
  std::vector<Rewrite> rewrites;
  std::size_t sorted = 0;
  std::size_t parted = 0;
  double seconds = 0;
  for (const SamplerKeys& sampler : samplers_of(workshop.input, clip)) {
    if (sampler.times == nullptr) continue;
    const std::vector<float> before = workshop.input.floats(*sampler.times);
    if (std::ranges::adjacent_find(before, std::greater_equal()) == before.end() ||
        !obstacle_to_order(sampler, before).empty())
      continue;
    std::vector<float> times = before;
    if (!std::ranges::is_sorted(times)) {
      rewrites.push_back(sort_keys(workshop.input, sampler, times));
      ++sorted;
    }
    parted += part_repeats(times);
    for (std::size_t key = 0; key < times.size(); ++key)
      seconds = std::max(seconds, std::abs(double{times[key]} - before[key]));
    rewrites.push_back(sampler.with_times(times));
  }
  std::vector<std::string> done;
  if (sorted > 0) done.push_back(fmt::format("sorted the keys of {} by time", counted(sorted, "track")));
  if (parted > 0) done.push_back(fmt::format("moved {} that repeated a time just after it", counted(parted, "key")));
  return mended_if(
      workshop.rewrite_poses(rewrites), listed(done),
      {.text = fmt::format("shifts keys by up to {:.6f} s, and keeps every value", seconds), .seconds = seconds});
}

/// Says what keeps a clip from being shifted, or else when it starts.
struct ClipStart {
  std::string_view obstacle = {};
  float time = std::numeric_limits<float>::infinity();
};

ClipStart find_start(RepairInput& input, std::size_t clip) {
  ClipStart start;
  for (const SamplerKeys& sampler : samplers_of(input, clip)) {
    if (sampler.has_compressed_times) return {kInCompressedData};
    const std::vector<float> times = sampler.times == nullptr ? std::vector<float>() : input.floats(*sampler.times);
    if (times.empty() || !are_finite(times))
      return {"some of the clip's times cannot be read, so its tracks would fall out of step"};
    const float first = std::ranges::min(times);
    if (sampler.is_used || first < 0) start.time = std::min(start.time, first);
  }
  return start;
}

std::optional<Mending> shift_to_zero(Workshop& workshop, std::size_t clip, float start) {
  std::vector<Rewrite> rewrites;
  for (const SamplerKeys& sampler : samplers_of(workshop.input, clip)) {
    if (!sampler.is_used && start > 0) continue;
    std::vector<float> times = workshop.input.floats(*sampler.times);
    const bool was_in_order = std::ranges::is_sorted(times);
    for (float& time : times) time -= start;
    // Rounding may have brought two keys together.
    if (was_in_order) part_repeats(times);
    rewrites.push_back(sampler.with_times(times));
  }
  return mended_if(
      workshop.rewrite_poses(rewrites), "moved its keys to start at time 0",
      {.text = fmt::format("everything happens {:.4g} s {}", std::abs(start), start > 0 ? "sooner" : "later"),
       .seconds = std::abs(start)});
}

}  // namespace

Offer plan_key_order(const Fault& fault) {
  const std::size_t clip = fault.index(1);
  const SamplerKeys& sampler = samplers_of(fault.input, clip).at(fault.index(3));
  if (sampler.times == nullptr) return {};
  if (const std::string_view obstacle = obstacle_to_order(sampler, fault.input.floats(*sampler.times));
      !obstacle.empty())
    return obstructed(obstacle);
  return {nullptr, once_for_clip("order", clip, [clip](Workshop& workshop) { return put_in_order(workshop, clip); })};
}

Offer plan_clip_start(const Fault& fault) {
  const std::size_t clip = fault.index(1);
  const ClipStart start =
      fault.input.remember(fmt::format("start of clip {}", clip), [&] { return find_start(fault.input, clip); });
  if (!start.obstacle.empty()) return obstructed(start.obstacle);
  return {nullptr, once_for_clip("start", clip, [clip, start](Workshop& workshop) {
            return shift_to_zero(workshop, clip, start.time);
          })};
}

}  // namespace rigcheck
