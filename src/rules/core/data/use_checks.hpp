// rules/core/data/ checks how an asset stores its numbers, from buffers through views and accessors to their contents.
// The analysis has found the uses of the data and scanned it, so these rules read very little of it themselves. This
// header has the checks that meshes, skins, images and clips all make where they refer to data.
#pragma once

#include "analysis/data/data_uses.hpp"
#include "rules/context.hpp"

namespace rigcheck {

/// Reports an accessor, and its buffer view, if they are used for `role` at `reference` and for something else first.
void check_accessor_use(RuleContext& context, JsonRef reference, DataRole role);
/// Reports a buffer view that is used for `role` at `user`, but is meant for something else or does not say.
void check_view_use(RuleContext& context, std::optional<std::size_t> view, JsonRef user, DataRole role);

/// Reports, as `code`, an accessor whose type or component type is not one of glTF's. The schema only warns of those.
void refuse_unknown_format(RuleContext& context, JsonRef reference, JsonRef at, Code code);
/// Says whether the accessor lies in a buffer view that has a stride.
[[nodiscard]] bool is_strided(const Document& document, const Accessor& accessor);

}  // namespace rigcheck
