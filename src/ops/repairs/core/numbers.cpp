// These repairs put right the numbers of one accessor, or what it declares of them, with no regard to any other.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/views/primitive.hpp"
#include "ops/repairs/planners.hpp"

namespace rigcheck {
namespace {

/// A number that is off by less than this was rounded, and no eye could tell.
constexpr float kRounding = 1e-3F;

/// A rule for numbers says what one component should be, given its position in the accessor.
struct NumberRule {
  std::function<std::pair<Need, float>(std::size_t position, float number)> judge;
  std::string_view done;  ///< This format string takes the number of components that were changed, with their noun.
  std::string_view noun;
  std::string_view effect = {};
  std::string_view obstacle = {};
};

std::string ending_of(const Fault& fault) {
  return fault.finding.pointer.substr(fault.prefix(fault.path.size() - 2).size());
}

/// Gives new data to all the references that use the accessor as the one with this `ending` does.
bool rewrite_alike(Workshop& workshop, std::size_t accessor, std::string_view ending, PackedData data) {
  const auto shared = std::make_shared<const PackedData>(std::move(data));
  std::vector<Rewrite> rewrites;
  for (std::string& reference : workshop.input.references(accessor, ending))
    rewrites.push_back({std::move(reference), shared});
  return workshop.data.rewrite(rewrites);
}

Offer plan_numbers(const Fault& fault, const std::string& ending, const NumberRule& rule) {
  const auto accessor = fault.accessor();
  const AccessorData* data = fault.input.data(accessor);
  if (data == nullptr) return {};
  if (fault.input.users().is_compressed[*accessor]) return obstructed(kInCompressedData);
  const std::string job = fmt::format("{} of {}", rule.noun, *accessor);
  const Needs& needs = fault.input.remember(job, [&] {
    Needs found;
    const std::vector<float> numbers = fault.input.floats(*data);
    for (std::size_t i = 0; i < numbers.size(); ++i) found.add(rule.judge(i, numbers[i]).first);
    return found;
  });
  const auto repair = [&](Need need) -> Repair {
    return [=](Workshop& workshop) -> std::optional<Mending> {
      if (!workshop.is_first(job)) return std::nullopt;
      std::vector<float> numbers = workshop.input.floats(*data);
      std::size_t count = 0;
      for (std::size_t i = 0; i < numbers.size(); ++i) {
        const auto [needed, right] = rule.judge(i, numbers[i]);
        if (needed != need) continue;
        numbers[i] = right;
        ++count;
      }
      return mended_if(rewrite_alike(workshop, *accessor, ending, pack(data->format, numbers)),
                       fmt::format(fmt::runtime(rule.done), counted(count, rule.noun)),
                       need == Need::unsafe_repair ? Effect{std::string(rule.effect), 0} : Effect());
    };
  };
  return needs.offer(repair, rule.obstacle);
}

/// Offers to store the same numbers in another type, if each is a whole number below `limit`.
Offer plan_conversion(const Fault& fault, const std::string& ending, ComponentType type, std::size_t limit) {
  const auto accessor = fault.accessor();
  const AccessorData* data = fault.input.data(accessor);
  if (data == nullptr || data->format.normalized) return {};
  if (fault.input.users().is_compressed[*accessor]) return obstructed(kInCompressedData);
  const std::string job = fmt::format("conversion of {} below {}", *accessor, limit);
  const bool fits = fault.input.remember(job, [&] {
    return std::ranges::all_of(fault.input.floats(*data), [&](float number) {
      return number >= 0 && number < static_cast<float>(limit) && number == std::floor(number);
    });
  });
  if (!fits) return {};
  return {[=](Workshop& workshop) -> std::optional<Mending> {
    if (!workshop.is_first(job + ending)) return std::nullopt;
    const AccessorFormat format{data->format.shape, type};
    return mended_if(rewrite_alike(workshop, *accessor, ending, pack(format, workshop.input.floats(*data))),
                     "stored the same numbers as a " + format.name());
  }};
}

}  // namespace

Offer plan_bounds(const Fault& fault) {
  const bool is_at_bound = fault.is_within({"accessors", "*", "min"}) || fault.is_within({"accessors", "*", "max"});
  const bool is_of_any_list =
      fault.finding.code == Code::ARRAY_LENGTH_NOT_IN_LIST || fault.finding.code == Code::ARRAY_TYPE_MISMATCH;
  const auto accessor = is_at_bound || !is_of_any_list ? fault.accessor() : std::nullopt;
  if (!accessor || !fault.input.document.accessors[*accessor].data) return {};
  const AccessorData& data = *fault.input.document.accessors[*accessor].data;
  // An accessor with no data holds zeros, which make sense for a morph target. Elsewhere an extension has the data.
  if (data.is_placeholder() && fault.input.users().is_compressed[*accessor]) return obstructed(kInCompressedData);
  if (data.is_placeholder() && !fault.is_within({"meshes", "*", "primitives", "*", "targets"})) return {};
  const auto& bounds = fault.input.remember(fmt::format("bounds of {}", *accessor), [&] {
    fault.input.spend(data.count * data.format.components());
    return bounds_json(pack(data));
  });
  if (!bounds) return obstructed("the data holds numbers that are not finite");
  return {[accessor = *accessor, &bounds](Workshop& workshop) {
    return mended_if(workshop.data.set_bounds(accessor, *bounds), "declared the bounds that the data has");
  }};
}

Offer plan_tangent_signs(const Fault& fault) {
  const auto judge = [](std::size_t position, float number) {
    if (position % 4 != 3 || std::abs(number) == 1) return std::pair(Need::nothing, number);
    return std::pair(std::abs(number) > 0 ? Need::safe_repair : Need::unsafe_repair, number < 0 ? -1.0F : 1.0F);
  };
  return plan_numbers(
      fault, ending_of(fault),
      {judge, "set {} to 1 or -1", "tangent sign", "moves nothing, but a normal map may light the other way there"});
}

Offer plan_colours(const Fault& fault) {
  const auto judge = [](std::size_t /*position*/, float number) {
    const float clamped = std::clamp(number, 0.0F, 1.0F);
    if (!(number < 0 || number > 1)) return std::pair(Need::nothing, number);
    return std::pair(std::abs(number - clamped) < kRounding ? Need::safe_repair : Need::unsafe_repair, clamped);
  };
  return plan_numbers(
      fault, ending_of(fault),
      {judge, "clamped {} to lie from 0 to 1", "colour value", "moves nothing, but changes those colours"});
}

Offer plan_bind_rows(const Fault& fault) {
  // The last row scales the whole vertex, so less than the usual rounding is let through.
  constexpr float kRowRounding = 1e-5F;
  const auto judge = [](std::size_t position, float number) {
    const float right = position % 16 == 15 ? 1.0F : 0.0F;
    if (position % 4 != 3 || number == right) return std::pair(Need::nothing, number);
    return std::pair(std::abs(number - right) < kRowRounding ? Need::safe_repair : Need::more_than_we_know, right);
  };
  return plan_numbers(
      fault, "/inverseBindMatrices",
      {judge, "rounded {} in the last rows to 0 or 1", "bind number", "", "the rows are off by more than rounding"});
}

Offer plan_wider_indices(const Fault& fault) {
  const AccessorData* data = fault.input.data(fault.accessor());
  if (data == nullptr || data->format.component == ComponentType::uint32) return {};
  const PrimitiveLayout layout(fault.input.document, fault.root.at_pointer(fault.prefix(4)));
  const bool is_byte = data->format.component == ComponentType::uint8;
  // In a strip or a fan, the value may well be meant to start a new one.
  if (layout.mode() != PrimitiveLayout::kTriangles) return {};
  return plan_conversion(fault, "/indices", is_byte ? ComponentType::uint16 : ComponentType::uint32,
                         layout.vertex_count().value_or(0));
}

Offer plan_joint_type(const Fault& fault) {
  constexpr std::size_t kShortJoints = 0x10000;
  const auto& format = fault.input.document.accessor(fault.value).format;
  if (parse_attribute_name(fault.path.back()).semantic != Semantic::joints || !format ||
      format->shape != ElementShape{4, 1})
    return {};
  return plan_conversion(fault, ending_of(fault), ComponentType::uint16, kShortJoints);
}

}  // namespace rigcheck
