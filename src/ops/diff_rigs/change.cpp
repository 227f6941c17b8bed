#include "ops/diff_rigs/change.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck {

std::string amount_text(const ChangeSize& measure) {
  // A part that would be written as zero is left out, unless all of them would be.
  std::vector<std::string> parts;
  if (measure.metres >= 5e-6) parts.push_back(length_text(*measure.metres));
  if (measure.degrees >= 5e-3)
    parts.push_back(fmt::format("{:.{}f}°", *measure.degrees, *measure.degrees < 10 ? 2 : 1));
  if (measure.scale >= 1e-3) parts.push_back(fmt::format("{:.1f}% in scale", *measure.scale * 100));
  return parts.empty() ? "less than 0.01 mm" : listed(parts);
}

void add_counted(Changes& changes, ChangeKind kind, Topic topic, std::vector<std::string> items, std::string_view one,
                 std::string_view several) {
  if (items.empty()) return;
  std::string message = counted(items.size(), one, several);
  changes.push_back({kind, topic, std::move(message), std::move(items)});
}

}  // namespace rigcheck
