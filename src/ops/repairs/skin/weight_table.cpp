#include "ops/repairs/skin/weight_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "analysis/data/skin_scan.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kSetSize = 4;
/// Exporters work out the last weight as 1 less the others, which can leave it this far below zero.
constexpr float kBelowZeroByRounding = -1e-5F;

double steps_of(const AccessorFormat& format) {
  if (format.component == ComponentType::float32) return 0;
  return format.component == ComponentType::uint8 ? 0xFF : 0xFFFF;
}

/// This adds the weights as the check does: in floats, and across the sets first.
bool adds_up(std::span<const Influence> influences) {
  float sum = 0;
  float terms = 0;
  for (std::size_t slot = 0; slot < kSetSize; ++slot) {
    for (std::size_t i = slot; i < influences.size(); i += kSetSize) {
      sum += influences[i].weight;
      terms += influences[i].weight == 0 ? 0.0F : 1.0F;
    }
  }
  return std::abs(sum - 1) <= kWeightRounding * terms;
}

/// Gives the positions of the influences that have weight, sorted so that those of one joint follow each other.
std::vector<std::size_t> weighted_by_joint(std::span<const Influence> influences) {
  std::vector<std::size_t> slots;
  for (std::size_t slot = 0; slot < influences.size(); ++slot) {
    if (influences[slot].weight != 0) slots.push_back(slot);
  }
  std::ranges::sort(slots, {}, [&](std::size_t slot) { return std::pair(influences[slot].joint, slot); });
  return slots;
}

/// Rounds each weight down to a whole step, and hands the steps that are left to those that lost most.
void round_to_steps(std::span<Influence> influences, double sum, double steps) {
  std::vector<std::pair<double, std::size_t>> losses;
  std::vector<double> wholes;
  for (const Influence& influence : influences) {
    const double exact = influence.weight / sum * steps;
    wholes.push_back(std::floor(exact));
    if (influence.weight > 0) losses.emplace_back(wholes.back() - exact, wholes.size() - 1);
  }
  std::ranges::sort(losses);
  const auto left = static_cast<std::size_t>(steps - std::accumulate(wholes.begin(), wholes.end(), 0.0));
  for (std::size_t i = 0; i < std::min(left, losses.size()); ++i) ++wholes[losses[i].second];
  for (std::size_t i = 0; i < influences.size(); ++i)
    influences[i].weight = static_cast<float>(wholes[i]) / static_cast<float>(steps);
}

}  // namespace

WeightTable::WeightTable(RepairInput& input, const WeightSite& site)
    : site_(site),
      joint_count_(input.root["skins"][site.skin]["joints"].size()),
      slots_(kSetSize * site.joints.size()) {
  for (std::size_t set = 0; set < site.joints.size(); ++set) {
    const AccessorData& data = *input.data(site.weights[set]);
    const std::vector<float> weights = input.floats(data);
    const std::vector<float> joints = input.floats(*input.data(site.joints[set]));
    if (set == 0) input.spend(data.count * (slots_ - kSetSize));
    all_.resize(data.count * slots_);
    for (std::size_t i = 0; i < weights.size(); ++i)
      all_[i / kSetSize * slots_ + set * kSetSize + i % kSetSize] = {static_cast<std::uint32_t>(joints[i]), weights[i]};
    steps_.push_back(steps_of(data.format));
  }
}

bool WeightTable::has_fault(Code code, std::size_t vertex) const {
  const std::span<const Influence> influences = of(vertex);
  const auto any = [&](const auto& is_faulty) { return std::ranges::any_of(influences, is_faulty); };
  switch (code) {
    case Code::ACCESSOR_INVALID_FLOAT:
      return any([](const Influence& each) { return !std::isfinite(each.weight); });
    case Code::ACCESSOR_JOINTS_INDEX_OOB:
      return any([&](const Influence& each) { return each.joint >= joint_count_; });
    case Code::ACCESSOR_WEIGHTS_NEGATIVE:
      return any([](const Influence& each) { return each.weight < 0; });
    case Code::ACCESSOR_JOINTS_USED_ZERO_WEIGHT:
      return any([](const Influence& each) { return each.weight == 0 && each.joint != 0; });
    case Code::ACCESSOR_JOINTS_INDEX_DUPLICATE: {
      const std::vector<std::size_t> slots = weighted_by_joint(influences);
      return std::ranges::adjacent_find(slots, {}, [&](std::size_t slot) { return influences[slot].joint; }) !=
             slots.end();
    }
    default:
      // The check leaves a weight that cannot count out of the sum.
      return !adds_up(influences) || is_in_doubt(vertex) || has_fault(Code::ACCESSOR_JOINTS_INDEX_DUPLICATE, vertex);
  }
}

bool WeightTable::is_in_doubt(std::size_t vertex) const {
  bool has_weight = false;
  for (const auto& [joint, weight] : of(vertex)) {
    if (!std::isfinite(weight) || weight < kBelowZeroByRounding || (weight != 0 && joint >= joint_count_)) return true;
    has_weight |= weight > 0;
  }
  return !has_weight;
}

double WeightTable::clean(std::size_t vertex) {
  const std::span<Influence> influences = of(vertex);
  double sum = 0;
  for (Influence& influence : influences) {
    if (!(influence.weight > 0) || !std::isfinite(influence.weight) || influence.joint >= joint_count_) influence = {};
    sum += influence.weight;
  }
  Influence* first = nullptr;
  for (const std::size_t slot : weighted_by_joint(influences)) {
    if (first != nullptr && first->joint == influences[slot].joint) {
      first->weight =
          std::min(first->weight + std::exchange(influences[slot], {}).weight, std::numeric_limits<float>::max());
    } else {
      first = &influences[slot];
    }
  }
  return sum;
}

void WeightTable::normalise(std::size_t vertex) {
  const std::span<Influence> influences = of(vertex);
  double sum = 0;
  double steps = 0;
  for (std::size_t slot = 0; slot < slots_; ++slot) {
    sum += influences[slot].weight;
    // Every finer type can hold the steps of the coarsest that has a weight.
    const double own = influences[slot].weight > 0 ? steps_[slot / kSetSize] : 0;
    if (own > 0 && (steps == 0 || own < steps)) steps = own;
  }
  if (steps > 0) {
    round_to_steps(influences, sum, steps);
  } else if (!adds_up(influences)) {
    for (Influence& influence : influences) influence.weight = static_cast<float>(influence.weight / sum);
  }
  for (Influence& influence : influences) {
    if (influence.weight == 0) influence = {};
  }
}

void WeightTable::assign(std::size_t vertex, std::vector<Influence> influences, std::size_t most) {
  std::ranges::stable_sort(influences, std::greater(), &Influence::weight);
  influences.resize(std::min(most, slots_));
  influences.resize(slots_);
  std::ranges::copy(influences, of(vertex).begin());
  normalise(vertex);
}

bool WeightTable::store(Workshop& workshop, std::optional<std::size_t> sets) const {
  const std::size_t kept = sets.value_or(site_.joints.size());
  std::vector<Rewrite> rewrites;
  for (std::size_t set = 0; set < site_.joints.size(); ++set) {
    std::vector<float> joints(vertices() * kSetSize);
    std::vector<float> weights(joints.size());
    for (std::size_t i = 0; i < joints.size(); ++i) {
      const Influence& influence = of(i / kSetSize)[set * kSetSize + i % kSetSize];
      joints[i] = static_cast<float>(influence.joint);
      weights[i] = influence.weight;
    }
    AccessorFormat joint_format = workshop.input.data(site_.joints[set])->format;
    // A joint may have come from a set or a neighbour of a wider type.
    if (std::ranges::max(joints) > 0xFF) joint_format.component = ComponentType::uint16;
    const auto add = [&](std::string_view name, std::size_t accessor, const AccessorFormat& format,
                         std::span<const float> numbers) {
      // A set that is removed is listed as it was, so that no other repair of this round takes it up.
      const auto data =
          std::make_shared<const PackedData>(set < kept ? pack(format, numbers) : pack(*workshop.input.data(accessor)));
      for (const std::string& primitive : site_.primitives)
        rewrites.push_back({fmt::format("{}/attributes/{}_{}", primitive, name, set), data});
    };
    add("JOINTS", site_.joints[set], joint_format, joints);
    add("WEIGHTS", site_.weights[set], workshop.input.data(site_.weights[set])->format, weights);
  }
  if (!workshop.data.is_free(rewrites)) return false;
  bool changed = workshop.data.rewrite(rewrites);
  for (const Rewrite& removed : std::span(rewrites).subspan(2 * kept * site_.primitives.size()))
    changed |= workshop.data.remove_reference(removed.reference);
  return changed;
}

}  // namespace rigcheck
