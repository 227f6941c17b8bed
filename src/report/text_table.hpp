#pragma once

#include <string>
#include <vector>

namespace rigcheck {

/// A cell may hold any text, since the table makes it safe to print.
using Row = std::vector<std::string>;

/// Lays the rows out in columns under the first, which is the heading. Gives an empty string if there is no other row.
[[nodiscard]] std::string aligned(std::vector<Row> rows, bool colour);

}  // namespace rigcheck
