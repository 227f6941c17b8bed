#pragma once

#include "gltf/document.hpp"

namespace rigcheck {

/// A buffer that was made but never filled gives a fault in everything that lies in it. Each is true, but none is the
/// cause, so once the rules have run this gives those findings their true cause and remedy.
void blame_zeroed_buffers(const Document& document, Findings& findings);

}  // namespace rigcheck
