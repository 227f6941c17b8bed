#pragma once

#include <string>

#include "import/bvh/bvh_file.hpp"
#include "import/bvh/scanner.hpp"

namespace rigcheck {

/// Reads from the word HIERARCHY to the last brace, and fills in the joints and the columns. Throws BvhUnreadable.
void read_hierarchy_section(BvhScanner& scanner, BvhFile& file);

/// Gives words such as `the Zrotation of joint "Hips"` for one column of the rows.
[[nodiscard]] std::string column_label(const BvhFile& file, std::size_t column);

}  // namespace rigcheck
