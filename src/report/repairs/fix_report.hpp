// report/repairs/ says what `fix` has changed in each asset, and what it has left.
#pragma once

#include "ops/fix.hpp"
#include "report/findings/report_writer.hpp"

namespace rigcheck {

/// Holds the totals over all the assets of a run.
struct FixSummary {
  std::size_t files = 0;
  std::size_t changed = 0;
  std::size_t failed = 0;      ///< These files still have an error.
  std::size_t unreadable = 0;  ///< These files could not be opened or written, and `files` leaves them out.

  void add(const FixReport& report) {
    ++files;
    changed += report.changes.empty() ? 0U : 1U;
    failed += report.left.fails ? 1U : 0U;
  }
};

struct FixTextOptions {
  bool colour = false;
  bool verbose = false;     ///< Every change and every finding is listed on its own.
  bool is_dry_run = false;  ///< Nothing is written, so the text says what would be.
  bool is_one_of_many = false;
  std::string_view verbose_hint = {};
  FixCommands commands = {};
};

// In these two, `output` names the file that was written. It is empty if none was.
[[nodiscard]] std::string fix_text(const FixReport& report, std::string_view output, const FixTextOptions& options);
[[nodiscard]] std::string fix_json(const FixReport& report, std::string_view output);

[[nodiscard]] std::string fix_summary_text(const FixSummary& summary, const FixTextOptions& options);
/// Gives the whole JSON of a run. Each of `reports` comes from `fix_json`.
[[nodiscard]] std::string fix_run_json(std::span<const std::string> reports, const FixSummary& summary);

}  // namespace rigcheck
