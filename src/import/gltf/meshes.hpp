#pragma once

#include "import/gltf/load_rig.hpp"

namespace rigcheck {

/// Gives one mesh for each of the asset's, with the nodes that show it. No vertex is read.
[[nodiscard]] std::vector<Mesh> load_meshes(const Document& document);

/// Gives the skin at `index` its inverse bind matrices, and sets `is_sound`. The skin has to have its joints already.
void load_bind_matrices(const Document& document, std::size_t index, Skin& skin);

}  // namespace rigcheck
