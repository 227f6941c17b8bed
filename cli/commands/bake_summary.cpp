#include "cli/commands/bake_summary.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck::cli {
namespace {

constexpr std::size_t kMostJumps = 10;

std::string keys_text(const FittedKeys& keys) {
  return fmt::format("{} on {}, worst error {:.3g}° and {:.3g} mm", counted(keys.key_count(), "key"),
                     counted(keys.channels.size(), "channel"), keys.worst.degrees < 1e-9 ? 0 : keys.worst.degrees,
                     keys.worst.metres < 1e-12 ? 0 : keys.worst.metres * 1000);
}

std::string jump_text(const Jump& jump) {
  if (jump.target.property == Property::rotation) return fmt::format("turns {:.1f}°", to_degrees(jump.size));
  if (jump.target.property == Property::translation) return "moves " + length_text(jump.size);
  return fmt::format("changes scale by {:.3g}%", 100 * jump.size);
}

std::string jump_lines(std::span<const Jump> jumps) {
  std::string out;
  for (const Jump& jump : jumps.first(std::min(jumps.size(), kMostJumps))) {
    out += fmt::format("  jump at {:g} s: {} {} at once\n", jump.time, printable(jump.label), jump_text(jump));
  }
  if (jumps.size() > kMostJumps) out += fmt::format("  and {}\n", counted(jumps.size() - kMostJumps, "more jump"));
  return out;
}

}  // namespace

std::string format_bake_summary(const BakedAsset& summary, std::string_view file) {
  std::string out;
  for (const auto& [take, driven, morphs, markers] : summary.takes) {
    out += fmt::format("{}: {}\n", printable(take_label(take)), keys_text(driven)) + jump_lines(driven.jumps);
    std::size_t morph_keys = 0;
    for (const MorphKeys& keys : morphs) morph_keys += keys.times.size();
    if (!morphs.empty())
      out += fmt::format("  morph weights: {} on {}\n", counted(morph_keys, "key"), counted(morphs.size(), "node"));
    if (markers.channels.empty()) continue;
    out += fmt::format("  markers: {}\n", keys_text(markers)) + jump_lines(markers.jumps);
  }
  std::vector<std::string> changes;
  if (summary.takes.empty() && summary.applied_nodes == 0) changes.emplace_back("no keys needed");
  if (summary.applied_nodes > 0) changes.push_back("the frame applied to " + counted(summary.applied_nodes, "node"));
  if (summary.markers > 0) changes.push_back(counted(summary.markers, "marker"));
  if (summary.stripped_constraints > 0) {
    changes.push_back(counted(summary.stripped_constraints, "constraint") + " stripped");
  }
  if (summary.stripped_springs > 0) changes.push_back(counted(summary.stripped_springs, "spring") + " stripped");
  return out + fmt::format("wrote {}{}{}\n", printable(file), changes.empty() ? "" : ", with ", listed(changes));
}

}  // namespace rigcheck::cli
