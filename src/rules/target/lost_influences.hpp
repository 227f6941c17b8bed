#pragma once

#include <string>

#include "analysis/data/influences.hpp"
#include "rules/context.hpp"

namespace rigcheck {

/// A finding has this cause if keeping four influences for each vertex would put it right.
inline constexpr std::string_view kOverFourInfluences = "over four influences";

/// Reports a mesh that loses weight under `limit`, with where on the body and how much. `consequence` is a clause that
/// ends the message, such as "over the limit of 4 for Godot".
Finding& report_lost_influences(RuleContext& context, Code code, const MeshInfluences& mesh, std::size_t limit,
                                std::string_view consequence);

}  // namespace rigcheck
