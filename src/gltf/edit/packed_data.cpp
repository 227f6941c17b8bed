#include "gltf/edit/packed_data.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include <fmt/format.h>

namespace rigcheck {

PackedData pack(const AccessorData& data) {
  PackedData packed{data.format, {}};
  packed.bytes.assign(AccessorReader(data).read<char>(0, data.count), data.count * packed.element_size());
  return packed;
}

PackedData pack(const AccessorFormat& format, std::span<const float> numbers) {
  PackedData packed{format, std::string(numbers.size() * component_size(format.component), '\0')};
  visit_component_type(format.component, [&]<typename Component>(Component stored) {
    using Limits = std::numeric_limits<Component>;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if constexpr (std::is_floating_point_v<Component>) {
        stored = numbers[i];
      } else {
        const double whole = std::round(double{numbers[i]} * (format.normalized ? Limits::max() : 1));
        stored =
            static_cast<Component>(std::isnan(whole) ? 0 : std::clamp<double>(whole, Limits::min(), Limits::max()));
      }
      std::memcpy(&packed.bytes[i * sizeof stored], &stored, sizeof stored);
    }
  });
  return packed;
}

std::optional<BoundsJson> bounds_json(const PackedData& data) {
  const std::size_t components = data.format.components();
  std::vector<double> least(components, std::numeric_limits<double>::infinity());
  std::vector<double> most(components, -std::numeric_limits<double>::infinity());
  const bool is_finite = visit_component_type(data.format.component, [&](auto stored) {
    for (std::size_t i = 0; i < data.bytes.size() / sizeof stored; ++i) {
      std::memcpy(&stored, &data.bytes[i * sizeof stored], sizeof stored);
      const auto number = static_cast<double>(stored);
      if (!std::isfinite(number)) return false;
      least[i % components] = std::min(least[i % components], number);
      most[i % components] = std::max(most[i % components], number);
    }
    return true;
  });
  if (!is_finite) return std::nullopt;
  return BoundsJson{fmt::format("[{}]", fmt::join(least, ",")), fmt::format("[{}]", fmt::join(most, ","))};
}

}  // namespace rigcheck
