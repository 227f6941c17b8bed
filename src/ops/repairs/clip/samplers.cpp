#include "ops/repairs/clip/samplers.hpp"

#include <fmt/format.h>

#include "gltf/views/channel_target.hpp"
#include "gltf/views/subjects.hpp"

namespace rigcheck {
namespace {

SamplerKeys read_sampler(RepairInput& input, JsonRef json, std::string pointer) {
  SamplerKeys sampler{std::move(pointer)};
  sampler.is_spline = is_spline(json);
  const auto is_compressed = [&](JsonRef reference) {
    const auto accessor = reference.index_below(input.document.accessors.size());
    return accessor && input.users().is_compressed[*accessor];
  };
  sampler.has_compressed_times = is_compressed(json["input"]);
  sampler.has_compressed_values = is_compressed(json["output"]);
  const AccessorData* times = input.data(json["input"].index());
  if (times == nullptr || times->format != AccessorFormat()) return sampler;
  sampler.times = times;
  const AccessorData* values = input.data(json["output"].index());
  // A float cannot hold every 32-bit integer, and no key may be one, or a matrix.
  if (values != nullptr && values->count % (times->count * (sampler.is_spline ? 3 : 1)) == 0 &&
      values->format.component != ComponentType::uint32 && values->format.shape.columns == 1) {
    sampler.values = values;
  }
  return sampler;
}

}  // namespace

Rewrite SamplerKeys::with_times(std::span<const float> numbers) const {
  return {pointer + "/input", std::make_shared<const PackedData>(pack(times->format, numbers))};
}

Rewrite SamplerKeys::with_values(std::span<const float> numbers) const {
  return {pointer + "/output", std::make_shared<const PackedData>(pack(values->format, numbers))};
}

const std::vector<SamplerKeys>& samplers_of(RepairInput& input, std::size_t clip) {
  const std::string pointer = fmt::format("/animations/{}/samplers", clip);
  return input.remember(pointer, [&] {
    const JsonRef animation = input.root["animations"][clip];
    std::vector<SamplerKeys> samplers;
    for (const JsonRef json : animation["samplers"])
      samplers.push_back(read_sampler(input, json, fmt::format("{}/{}", pointer, samplers.size())));
    for (const JsonRef channel : animation["channels"]) {
      const auto index = channel["sampler"].index_below(samplers.size());
      if (!index) continue;
      SamplerKeys& sampler = samplers[*index];
      const auto target = channel_target(channel);
      const std::string_view path = target ? target->path : "";
      sampler.path = !std::exchange(sampler.is_used, true) || sampler.path == path ? path : "";
    }
    return samplers;
  });
}

Repair once_for_clip(std::string_view job, std::size_t clip, Repair repair) {
  return [key = fmt::format("{} of clip {}", job, clip), clip, repair = std::move(repair)](Workshop& workshop) {
    std::optional<Mending> mending = workshop.is_first(key) ? repair(workshop) : std::nullopt;
    if (mending) mending->subject = object_label(workshop.input.root, "animations", clip);
    return mending;
  };
}

}  // namespace rigcheck
