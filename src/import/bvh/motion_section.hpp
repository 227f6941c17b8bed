#pragma once

#include "import/bvh/bvh_file.hpp"
#include "import/bvh/scanner.hpp"

namespace rigcheck {

/// Reads from the word MOTION to the end, and fills in at least one frame. Throws BvhUnreadable.
void read_motion_section(BvhScanner& scanner, BvhFile& file);

}  // namespace rigcheck
