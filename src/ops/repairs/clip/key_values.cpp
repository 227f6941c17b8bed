// These repairs put right the key values that glTF does not allow.
#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "analysis/data/accessor_scan.hpp"
#include "base/text/text.hpp"
#include "json/pointer.hpp"
#include "ops/repairs/clip/samplers.hpp"
#include "ops/repairs/planners.hpp"
#include "rules/clip/clip_words.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

/// If scaling the keys of a spline turns its node by more degrees than this between them, that shows.
constexpr double kUnseenRetiming = 1;

/// Holds a copy of one sampler's values, a key at a time.
class KeyValues {
 public:
  KeyValues(RepairInput& input, const SamplerKeys& sampler)
      : sampler_(sampler), numbers_(input.floats(*sampler.values)) {}

  [[nodiscard]] std::size_t size() const { return sampler_.times->count; }
  /// Gives the numbers of a key, with the tangents of a spline.
  [[nodiscard]] std::span<float> whole(std::size_t key) {
    return std::span(numbers_).subspan(key * sampler_.key_size(), sampler_.key_size());
  }
  [[nodiscard]] std::span<float> value(std::size_t key) {
    const std::size_t third = sampler_.key_size() / 3;
    return sampler_.is_spline ? whole(key).subspan(third, third) : whole(key);
  }
  [[nodiscard]] double length(std::size_t key) {
    double sum = 0;
    for (const double number : value(key)) sum += number * number;
    return std::sqrt(sum);
  }

  [[nodiscard]] bool is_finite(std::size_t key) { return are_finite(whole(key)); }

  [[nodiscard]] Need need(std::size_t key) {
    if (!is_finite(key)) return Need::unsafe_repair;
    if (sampler_.path != "rotation" || value(key).size() != 4) return Need::nothing;
    // The margin takes in every key that the check, which works in floats, could have found.
    constexpr double kMargin = 1e-6;
    if (!is_scaled_rotation(length(key))) return Need::unsafe_repair;
    return std::abs(length(key) - 1) > kQuaternionTolerance - kMargin ? Need::safe_repair : Need::nothing;
  }

  /// A rotation that is far too long still says which way to turn.
  [[nodiscard]] bool is_usable(std::size_t key) {
    return need(key) != Need::unsafe_repair || (is_finite(key) && length(key) > 1);
  }

  [[nodiscard]] std::optional<std::size_t> first_usable() {
    for (std::size_t key = 0; key < size(); ++key) {
      if (is_usable(key)) return key;
    }
    return std::nullopt;
  }

  /// A long key pulls a spline toward itself. Gives how many degrees the curve moves if the keys get a length of 1.
  [[nodiscard]] double retiming(RepairInput& input) {
    if (!sampler_.is_spline || sampler_.path != "rotation" || value(0).size() != 4) return 0;
    const std::vector<float> times = input.floats(*sampler_.times);
    const auto part = [&](std::size_t key, std::size_t third) -> Eigen::Vector4d {
      return Eigen::Vector4f(whole(key).subspan(4 * third).data()).cast<double>();
    };
    double most = 0;
    for (std::size_t key = 0; key + 1 < size(); ++key) {
      if (need(key) == Need::unsafe_repair || need(key + 1) == Need::unsafe_repair) continue;
      if (need(key) == Need::nothing && need(key + 1) == Need::nothing) continue;
      const double span = double{times[key + 1]} - times[key];
      // The curve is the sum of a pull from each end, and each pull shrinks with its key.
      for (const double t : {0.25, 0.5, 0.75}) {
        const Eigen::Vector4d from = (1 - t) * (1 - t) * ((1 + 2 * t) * part(key, 1) + t * span * part(key, 2));
        const Eigen::Vector4d to = t * t * ((3 - 2 * t) * part(key + 1, 1) - (1 - t) * span * part(key + 1, 0));
        const double turn =
            Eigen::Quaterniond((from + to).normalized())
                .angularDistance(Eigen::Quaterniond((from / length(key) + to / length(key + 1)).normalized()));
        if (std::isfinite(turn)) most = std::max(most, to_degrees(turn));
      }
    }
    return most;
  }

  [[nodiscard]] Rewrite rewrite() const { return sampler_.with_values(numbers_); }

 private:
  const SamplerKeys& sampler_;
  std::vector<float> numbers_;
};

/// The tangents of a spline shrink with their key, so that the curve passes each key in the same way.
std::size_t scale_to_unit(KeyValues& keys, Need need) {
  std::size_t count = 0;
  for (std::size_t key = 0; key < keys.size(); ++key) {
    if (keys.need(key) != need || !keys.is_usable(key)) continue;
    const double length = keys.length(key);
    for (float& number : keys.whole(key)) number = static_cast<float>(number / length);
    ++count;
  }
  return count;
}

/// Keys that come before the first usable one take its value.
std::size_t hold_through_gaps(KeyValues& keys) {
  std::optional<std::size_t> held = keys.first_usable();
  std::size_t count = 0;
  for (std::size_t key = 0; held && key < keys.size(); ++key) {
    if (keys.need(key) != Need::unsafe_repair) {
      held = key;
      continue;
    }
    for (float& number : keys.whole(key)) number = std::isfinite(number) ? number : 0;
    std::ranges::copy(keys.value(*held), keys.value(key).begin());
    ++count;
  }
  return count;
}

Need need_of_scaling(double retiming) {
  return retiming > kUnseenRetiming ? Need::unsafe_repair : Need::safe_repair;
}

std::optional<Mending> mend_values(Workshop& workshop, std::size_t clip, Need need) {
  std::vector<Rewrite> rewrites;
  std::size_t scaled = 0;
  std::size_t held = 0;
  std::size_t poseless = 0;
  double degrees = 0;
  for (const SamplerKeys& sampler : samplers_of(workshop.input, clip)) {
    if (sampler.values == nullptr || sampler.has_compressed_values ||
        (need == Need::safe_repair && sampler.path != "rotation"))
      continue;
    KeyValues keys(workshop.input, sampler);
    const std::size_t before = scaled + held;
    if (const double retiming = keys.retiming(workshop.input); need_of_scaling(retiming) == need) {
      scaled += scale_to_unit(keys, Need::safe_repair);
      degrees = std::max(degrees, retiming);
    }
    if (need == Need::unsafe_repair) {
      const std::size_t too_long = scale_to_unit(keys, need);
      scaled += too_long;
      poseless += too_long;
      held += hold_through_gaps(keys);
    }
    if (scaled + held > before) rewrites.push_back(keys.rewrite());
  }
  std::vector<std::string> done;
  if (scaled > 0) done.push_back(fmt::format("scaled {} to length 1", counted(scaled, "rotation key")));
  if (held > 0) done.push_back(fmt::format("gave {} the value of the key before", counted(held, "unusable key")));
  const std::string message = fmt::format("{}, on {}", listed(done), counted(rewrites.size(), "track"));
  if (need == Need::safe_repair) return mended_if(workshop.data.rewrite(rewrites), message);
  Effect effect;
  if (degrees > 0)
    effect = {
        .text = fmt::format("keeps the pose of each key, but turns a node by up to {:.1f}° between them", degrees),
        .degrees = degrees};
  if (poseless + held > 0)
    effect.text =
        joined_clauses(effect.text, fmt::format("{} held no pose to measure from", counted(poseless + held, "key")));
  return mended_if(workshop.rewrite_poses(rewrites), message, effect);
}

Needs needs_of(RepairInput& input, const SamplerKeys& sampler) {
  KeyValues keys(input, sampler);
  Needs needs;
  if (!keys.first_usable()) {
    needs.add(Need::more_than_we_know);
    return needs;
  }
  const Need of_scaling = need_of_scaling(keys.retiming(input));
  for (std::size_t key = 0; key < keys.size(); ++key)
    needs.add(keys.need(key) == Need::safe_repair ? of_scaling : keys.need(key));
  return needs;
}

/// Gives the clip and the sampler of a finding at a channel's sampler, or the first that uses the finding's accessor.
std::optional<std::pair<std::size_t, std::size_t>> sampler_of(const Fault& fault) {
  if (fault.is_within({"animations", "*"})) return std::pair(fault.index(1), fault.value.index().value());
  for (const std::string& reference : fault.input.references(fault.index(1), "/output")) {
    const std::vector<std::string> path = pointer_tokens(reference);
    if (path.front() == "animations") return std::pair(parse_index(path[1]).value(), parse_index(path[3]).value());
  }
  return std::nullopt;
}

}  // namespace

Offer plan_key_values(const Fault& fault) {
  const auto place = sampler_of(fault);
  if (!place) return {};
  const std::size_t clip = place->first;
  const SamplerKeys& sampler = samplers_of(fault.input, clip).at(place->second);
  if (sampler.has_compressed_values) return obstructed(kInCompressedData);
  if (sampler.values == nullptr) return {};
  Offer offer = needs_of(fault.input, sampler)
                    .offer(
                        [&](Need need) {
                          return once_for_clip("values", clip, [clip, need](Workshop& workshop) {
                            return mend_values(workshop, clip, need);
                          });
                        },
                        "the track has no usable key to go by");
  if (fault.finding.code == Code::ACCESSOR_INVALID_FLOAT) offer.safe = nullptr;
  return offer;
}

Offer plan_lone_spline_key(const Fault& fault) {
  const SamplerKeys& sampler = samplers_of(fault.input, fault.index(1)).at(fault.index(3));
  if (sampler.has_compressed_values) return obstructed(kInCompressedData);
  if (sampler.values == nullptr) return {};
  return {[&sampler](Workshop& workshop) {
    KeyValues keys(workshop.input, sampler);
    const bool changed = workshop.data.rewrite(std::array{sampler.with_values(keys.value(0))});
    if (changed) workshop.editor.set_member(sampler.pointer + "/interpolation", R"("LINEAR")");
    return mended_if(changed, "made the track linear, with its one key");
  }};
}

}  // namespace rigcheck
