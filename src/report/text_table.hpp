#pragma once

#include <string>
#include <vector>

namespace rigcheck {

/// Any text; the table makes it safe to show.
using Row = std::vector<std::string>;

/// The first row is the heading. With no other, there is no table.
[[nodiscard]] std::string aligned(std::vector<Row> rows, bool colour);

}  // namespace rigcheck
