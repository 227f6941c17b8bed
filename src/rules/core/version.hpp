// rules/core/ holds the rules of glTF itself and of its Khronos extensions that a schema cannot express. They read the
// JSON rather than the rig, so they also see the parts that are too faulty to load. The version is checked before all
// else, since it decides whether the rest applies.
#pragma once

#include "gltf/document.hpp"

namespace rigcheck {

/// Reports the faults of the declared version. Gives false if the asset says that it is not glTF 2, in which case
/// neither the schemas nor the rules apply to it.
[[nodiscard]] bool check_version(const Document& document, Findings& findings);

}  // namespace rigcheck
