#include "rules/core/key_values.hpp"

#include "gltf/views/channel_target.hpp"
#include "rules/core/data/use_checks.hpp"

namespace rigcheck {
namespace {

using Numbers = KeyNeeds::Numbers;

bool has_allowed_numbers(const AccessorFormat& format, Numbers allowed) {
  if (allowed == Numbers::any) return true;
  if (allowed == Numbers::unsigned_bytes) return format.component == ComponentType::uint8;
  if (format.component == ComponentType::float32) return !format.normalized;
  return allowed == Numbers::floats_or_normalized && format.normalized && format.component != ComponentType::uint32;
}

void check_format(RuleContext& context, JsonRef at, const AccessorFormat& format, const KeyNeeds& needs) {
  const ElementShape shape{needs.components, 1};
  if (format.shape == shape && has_allowed_numbers(format, needs.numbers)) return;
  const AccessorFormat wanted{shape,
                              needs.numbers == Numbers::unsigned_bytes ? ComponentType::uint8 : ComponentType::float32};
  context.report(Code::ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_FORMAT, at,
                 "the key values are a {}, but must be a {}{}", format.name(), wanted.name(),
                 needs.numbers == Numbers::any                    ? ", or of integers"
                 : needs.numbers == Numbers::floats_or_normalized ? ", or of normalized bytes or shorts"
                                                                  : "");
}

}  // namespace

void check_key_values(RuleContext& context, JsonRef channel, JsonRef sampler, const KeyNeeds& needs) {
  const JsonRef at = channel["sampler"];
  const Accessor& times = context.document.accessor(sampler["input"]);
  const JsonRef output = sampler["output"];
  const Accessor& values = context.document.accessor(output);
  refuse_unknown_format(context, output, at, Code::ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_FORMAT);
  if (values.format) check_format(context, at, *values.format, needs);
  if (!times.count || !values.count || !needs.values_per_key || context.schema.is_faulty(sampler["interpolation"]))
    return;
  const std::size_t expected = *times.count * *needs.values_per_key * (is_spline(sampler) ? 3 : 1);
  if (*values.count == expected) return;
  context.report(Code::ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_COUNT, at, "there {} {}, but {} {} {}",
                 *values.count == 1 ? "is" : "are", counted(*values.count, "key value"), counted(*times.count, "key"),
                 *times.count == 1 ? "needs" : "need", expected);
}

}  // namespace rigcheck
