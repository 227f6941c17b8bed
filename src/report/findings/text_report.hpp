#pragma once

#include <string>
#include <string_view>

#include "report/findings/alike_findings.hpp"
#include "report/findings/report_writer.hpp"

namespace rigcheck {

/// Formats one finding as a few lines of text that end in a line break. `file` is the name to show.
[[nodiscard]] std::string format_finding(const Finding& finding, std::string_view file, bool colour,
                                         const FixCommands& commands = {});

/// Formats the first finding of a group in full, and adds a line for the others.
[[nodiscard]] std::string format_alike(const Alike& alike, std::string_view file, bool colour,
                                       const FixCommands& commands = {});

/// Gives text such as "2 errors, 1 warning", or "no findings" if all the counts are zero.
[[nodiscard]] std::string format_counts(const SeverityCounts& counts);

/// Gives the lines that end a run. `hint` follows the counts.
[[nodiscard]] std::string format_summary(const RunSummary& summary, std::string_view hint, bool colour);

/// Says whether the formats for people list this finding even when they are not verbose. They do if it is a warning or
/// worse, or if it fails the asset.
[[nodiscard]] bool is_listed(const AssetReport& report, const Finding& finding);

}  // namespace rigcheck
