#pragma once

#include <string>
#include <string_view>

#include "report/findings/alike_findings.hpp"
#include "report/findings/report_writer.hpp"

namespace rigcheck {

/// One finding as a few lines of text, ending in a line break. `file` is the name to show.
[[nodiscard]] std::string format_finding(const Finding& finding, std::string_view file, bool colour);

/// The first finding of a group in that form, and a line for the others.
[[nodiscard]] std::string format_alike(const Alike& alike, std::string_view file, bool colour);

/// Such as "2 errors, 1 warning"; "no findings" if all are zero.
[[nodiscard]] std::string format_counts(const SeverityCounts& counts);

/// The lines that end a run. `hint` follows the counts.
[[nodiscard]] std::string format_summary(const RunSummary& summary, std::string_view hint, bool colour);

/// Whether the formats for people list this finding without -v: a warning or worse, or one that fails the asset.
[[nodiscard]] bool is_listed(const AssetReport& report, const Finding& finding);

}  // namespace rigcheck
