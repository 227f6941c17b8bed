#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "report/asset_report.hpp"

namespace rigcheck {

/// One finding as a few lines of text, ending in a line break. `file` is the name to show.
[[nodiscard]] std::string format_finding(const Finding& finding, std::string_view file, bool colour);

/// Such as "2 errors, 1 warning"; "no findings" if all are zero.
[[nodiscard]] std::string format_counts(const SeverityCounts& counts);

struct TextOptions {
  bool colour = false;
  bool verbose = false;                       ///< Lists every finding, each on its own.
  Severity least_listed = Severity::warning;  ///< Lesser findings are only counted.
};

[[nodiscard]] std::unique_ptr<ReportWriter> text_writer(const TextOptions& options);

}  // namespace rigcheck
