#pragma once

#include <memory>

#include "base/io/file_reader.hpp"
#include "report/findings/report_writer.hpp"

namespace rigcheck {

// The formats of `validate`, each in a file of its own.

struct WriterOptions {
  const FileReader& reader;  ///< The formats for CI services look for the top of the repository through it.
  bool colour = false;
  bool verbose = false;                ///< Formats for people list every finding, each on its own.
  std::size_t files = 1;               ///< How many the run has.
  Path workspace = {};                 ///< Where a CI service has checked the repository out, if it says so.
  std::string_view verbose_hint = {};  ///< Follows the counts when findings were not listed, and says how to see them.
};

[[nodiscard]] std::unique_ptr<ReportWriter> text_writer(const WriterOptions& options);
/// One JSON object with every report and a summary.
[[nodiscard]] std::unique_ptr<ReportWriter> json_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> json_lines_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> sarif_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> junit_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> github_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> html_writer(const WriterOptions& options);

}  // namespace rigcheck
