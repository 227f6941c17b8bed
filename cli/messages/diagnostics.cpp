#include "cli/messages/diagnostics.hpp"

#include <tuple>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/messages/wording.hpp"
#include "report/findings/text_report.hpp"
#include "report/terminal_style.hpp"

namespace rigcheck::cli {
namespace {

constexpr std::size_t kMostCauses = 20;

std::vector<Note> joined(std::vector<Note> notes) {
  for (Note& note : notes) note = worded(note);
  return joined_notes(notes);
}

/// Ends a line that has left `lines` out, and gives them too if they are asked for.
std::string line_end(const std::vector<std::string>& lines, const Voice& voice) {
  if (lines.empty()) return "\n";
  if (!voice.verbose) return fmt::format("{}\n", kVerboseHint);
  std::string out = "\n";
  for (const std::string& line : lines) out += fmt::format("  {}\n", printable(line));
  return out;
}

}  // namespace

std::string format_notes(const Notes& notes, const Voice& voice) {
  constexpr std::size_t kHalfALine = 60;
  std::string out;
  for (const auto& [list, word, style] :
       {std::tuple{&notes.remarks, "note", Style::note}, {&notes.warnings, "warning", Style::warning}}) {
    for (const Note& note : joined(*list)) {
      const std::vector<std::string>& items = note.items;
      const std::size_t named = items_that_fit(items, kHalfALine);
      out += fmt::format("{}: {}{}", styled(word, style, voice.colour),
                         printable(note.before + listed(items, "and", named) + note.after),
                         named < items.size() ? line_end(items, voice) : "\n");
    }
  }
  return out;
}

std::string format_refusal(const Error& refusal, const Voice& voice) {
  return "error: " + printable(worded(refusal)) + line_end(refusal.details, voice);
}

std::string format_causes(const FaultyAsset& refusal, const Voice& voice) {
  std::string out;
  std::size_t shown = 0;
  const std::vector<Alike> groups = group_alike(refusal.causes, voice.verbose);
  for (std::size_t i = 0; i < groups.size() && (voice.verbose || i < kMostCauses); ++i) {
    out += format_alike(groups[i], refusal.file, voice.colour) + '\n';
    shown += groups[i].size();
  }
  if (shown < refusal.causes.size()) out += fmt::format("and {} more{}\n", refusal.causes.size() - shown, kVerboseHint);
  return out;
}

}  // namespace rigcheck::cli
