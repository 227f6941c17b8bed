#pragma once

#include <optional>

#include "rules/context.hpp"

namespace rigcheck {

/// Says what the property that a channel drives needs of its key values.
struct KeyNeeds {
  enum class Numbers : std::uint8_t { floats, floats_or_normalized, any, unsigned_bytes };

  std::size_t components = 1;
  Numbers numbers = Numbers::floats;
  std::optional<std::size_t> values_per_key = 1;  ///< The number is absent if a fault leaves it unknown.
};

/// Checks the type and the number of the values in a channel's sampler against `needs`.
void check_key_values(RuleContext& context, JsonRef channel, JsonRef sampler, const KeyNeeds& needs);

}  // namespace rigcheck
