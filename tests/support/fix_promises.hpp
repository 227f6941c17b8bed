#pragma once

#include <string>

#include "ops/fix.hpp"

namespace rigcheck::test {

/// Mends an asset, and throws std::logic_error if that adds an error, if a second run changes anything, or if safe
/// repairs move a vertex.
FixResult fix_and_check(const std::string& content, const Path& name, bool allows_unsafe, const Host& host);

}  // namespace rigcheck::test
