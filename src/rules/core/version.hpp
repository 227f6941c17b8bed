#pragma once

#include "gltf/document.hpp"

namespace rigcheck {

/// Reports the faults of the declared version. Gives false if the asset says that it is not glTF 2, in which case
/// neither the schemas nor the rules apply to it.
[[nodiscard]] bool check_version(const Document& document, Findings& findings);

}  // namespace rigcheck
