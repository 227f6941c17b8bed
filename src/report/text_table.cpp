#include "report/text_table.hpp"

#include <algorithm>

#include "base/text/text.hpp"
#include "report/terminal_style.hpp"

namespace rigcheck {

std::string aligned(std::vector<Row> rows, bool colour) {
  if (rows.size() < 2) return "";
  // One very long name should not push every row off the screen.
  constexpr std::size_t kWidestColumn = 60;
  std::vector<std::size_t> widths(rows.front().size());
  for (Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = printable(row[i]);
      widths[i] = std::max(widths[i], std::min(display_width(row[i]), kWidestColumn));
    }
  }
  std::string out = "\n";
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line.append("  ").append(row[i]).append(widths[i] - std::min(widths[i], display_width(row[i])), ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out += styled(line, Style::faint, colour && &row == rows.data()) + '\n';
  }
  return out;
}

}  // namespace rigcheck
