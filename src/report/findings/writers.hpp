#pragma once

#include <memory>

#include "base/io/file_reader.hpp"
#include "report/findings/report_writer.hpp"

namespace rigcheck {

// This header declares the formats of `validate`, which are defined in the files named after them.

struct WriterOptions {
  const FileReader& reader;  ///< The formats for CI services look for the top of the repository through it.
  bool colour = false;
  bool verbose = false;   ///< Formats for people list every finding, each on its own.
  std::size_t files = 1;  ///< The run has this many files.
  Path workspace = {};    ///< A CI service may say that it has checked the repository out here.
  /// This text follows the counts when some findings were not listed, and says how to see them.
  std::string_view verbose_hint = {};
  FixCommands fix_commands = {};
  bool has_mesh = true;  ///< A page holds the vertices and the images of the assets.
};

[[nodiscard]] std::unique_ptr<ReportWriter> text_writer(const WriterOptions& options);
/// Makes a writer of one JSON object that holds every report and a summary.
[[nodiscard]] std::unique_ptr<ReportWriter> json_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> json_lines_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> sarif_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> junit_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> github_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> html_writer(const WriterOptions& options);

}  // namespace rigcheck
