#pragma once

#include "findings/finding.hpp"
#include "json/write/builder.hpp"

namespace rigcheck {

/// Writes the members `numErrors`, `numWarnings`, `numInfos` and `numHints`.
void write_counts(JsonBuilder& out, const SeverityCounts& counts);

/// Writes the members of one message of a JSON report.
void write_finding(JsonBuilder& out, const Finding& finding);

}  // namespace rigcheck
