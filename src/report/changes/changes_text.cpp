#include <fmt/format.h>

#include "base/text/text.hpp"
#include "report/changes/change_formats.hpp"
#include "report/terminal_style.hpp"

namespace rigcheck {
namespace {

/// This many items of one change are shown, and this many changes of one kind and topic.
constexpr std::size_t kMostShown = 5;
/// Items that are no wider than this many columns share a line.
constexpr std::size_t kShortItem = 40;
constexpr std::size_t kListColumns = 100;

struct Heading {
  std::string_view word;
  Style style;
};

constexpr auto kHeadings = std::to_array<Heading>({{"lost", Style::error},
                                                   {"points elsewhere", Style::error},
                                                   {"changed", Style::error},
                                                   {"not compared", Style::warning},
                                                   {"added", Style::good},
                                                   {"note", Style::note}});

std::string heading(ChangeKind kind, bool colour) {
  const Heading& chosen = kHeadings.at(static_cast<std::size_t>(kind));
  return styled(chosen.word, chosen.style, colour) + ": ";
}

std::string item_lines(const std::vector<std::string>& items, bool lists_all) {
  if (items.empty()) return "";
  const std::span first = std::span(items).first(lists_all ? items.size() : std::min(items.size(), kMostShown + 1));
  if (!lists_all &&
      std::ranges::all_of(first, [](const std::string& item) { return display_width(item) <= kShortItem; }))
    return fmt::format("  {}\n", printable(listed(items, "and", items_that_fit(items, kListColumns))));
  // A line that says "and 1 more" would take the room of that one.
  const std::size_t shown = items.size() == first.size() ? items.size() : kMostShown;
  std::string out;
  for (const std::string& item : first.first(shown)) out += fmt::format("  {}\n", printable(item));
  return shown < items.size() ? out + fmt::format("  and {} more\n", items.size() - shown) : out;
}

std::string tolerance_text(const WorldError& tolerance) {
  return fmt::format("{:g}° and {:g} mm", tolerance.degrees, tolerance.metres * 1000);
}

std::string measures(const RigDiff& diff) {
  const std::string at_rest = tolerance_text(diff.tolerance);
  if (!diff.largest_motion) return fmt::format("Tolerance: {}\n", at_rest);
  const ChangeSize& largest = *diff.largest_motion;
  std::string motion = "none";
  if (largest.node) {
    motion = fmt::format("{}, at {} in {} at {:.3f} s", amount_text(largest),
                         label("node", largest.node->name, largest.node->index),
                         label("clip", largest.clip->name, largest.clip->index), *largest.time);
  }
  const std::string in_motion = tolerance_text(diff.motion_tolerance);
  return fmt::format("Largest change of motion: {}\nTolerance: {}\n", printable(motion),
                     in_motion == at_rest ? at_rest : fmt::format("{} at rest, {} in motion", at_rest, in_motion));
}

std::string verdict(const RigDiff& diff, bool colour) {
  const auto harms = static_cast<std::size_t>(std::ranges::count_if(diff.changes, is_harm, &RigChange::kind));
  const std::string file = printable(diff.after.document().path.string());
  if (harms > 0) {
    return styled(fmt::format("{}: the rig has {}", file, counted(harms, "loss or change", "losses or changes")),
                  Style::error, colour);
  }
  if (std::ranges::count(diff.changes, ChangeKind::unchecked, &RigChange::kind) > 0)
    return styled(file + ": what could be compared is intact", Style::warning, colour);
  return styled(file + ": the rig is intact", Style::good, colour);
}

}  // namespace

std::string changes_text(const RigDiff& diff, bool colour, bool lists_all) {
  std::string out;
  for (auto first = diff.changes.begin(); first != diff.changes.end();) {
    const auto end = std::find_if(first, diff.changes.end(), [&](const RigChange& change) {
      return change.kind != first->kind || change.topic != first->topic;
    });
    const std::span<const RigChange> alike(first, end);
    // There are few extensions, and each is a cause of its own.
    const std::size_t most = first->topic == Topic::extension ? 4 * kMostShown : kMostShown;
    const std::size_t shown = !lists_all && alike.size() > most + 1 ? most : alike.size();
    for (const RigChange& change : alike.first(shown)) {
      out += heading(change.kind, colour) +
             styled(printable(change.message), Style::strong, colour && is_harm(change.kind));
      out += '\n' + item_lines(change.items, lists_all);
    }
    if (shown < alike.size())
      out += heading(first->kind, colour) + fmt::format("{} more like these\n", alike.size() - shown);
    first = end;
  }
  return out + (out.empty() ? "" : "\n") + measures(diff) + verdict(diff, colour) + '\n';
}

}  // namespace rigcheck
