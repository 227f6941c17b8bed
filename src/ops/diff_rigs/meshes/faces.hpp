#pragma once

#include "ops/diff_rigs/meshes/twins.hpp"

namespace rigcheck::diffing {

/// Says whether a surface whose vertices all have twins in `heir` is no longer the same sheet, as when vertices were
/// reordered under old indices. Tools may cut faces up differently, so only the area that they cover is compared.
[[nodiscard]] bool has_other_faces(const Twins& twins, std::size_t surface, std::size_t heir);

}  // namespace rigcheck::diffing
