// extensions/ compares extension objects. It knows no layout of its own: the schemas say what is a reference and into
// which list, so an extension that gets a schema is compared too. A reference is kept if it leads to the same thing,
// whatever its number.
#pragma once

#include "ops/diff_rigs/objects.hpp"

namespace rigcheck::diffing {

/// Reports the extensions and their objects that were lost or added, their changed values and their stale references.
void compare_extensions(const Objects& objects, Changes& changes);

}  // namespace rigcheck::diffing
