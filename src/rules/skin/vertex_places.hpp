#pragma once

#include <span>
#include <string>

#include "analysis/skin/strays.hpp"
#include "rules/context.hpp"

namespace rigcheck {

/// Reports at the weights of the first of `vertices`, and gives the finding a sample of them that starts with that one.
Finding& report_at_vertices(RuleContext& context, Code code, const SkinnedMesh& mesh,
                            std::span<const SurfaceVertex> vertices, std::string message);

/// Says that a check of a mesh was cut short, in the words of `message`.
Finding& report_sampled_mesh(RuleContext& context, std::size_t mesh, std::string message);

/// Says whether one of `Characters::meshes` is sound enough at rest for its faults in a clip to have causes of their
/// own.
[[nodiscard]] bool is_worth_playing(const Analysis& analysis, std::size_t mesh);

/// Lists the stray vertices of one of `Characters::meshes`, sorted. They tear seams and blends too, but are one fault.
[[nodiscard]] std::vector<SurfaceVertex> stray_vertices(const Analysis& analysis, std::size_t mesh);

}  // namespace rigcheck
