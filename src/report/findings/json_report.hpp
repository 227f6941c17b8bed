#pragma once

#include "findings/finding.hpp"
#include "json/write/builder.hpp"

namespace rigcheck {

/// The members `numErrors` to `numHints`.
void write_counts(JsonBuilder& out, const SeverityCounts& counts);

/// The members of one message of a JSON report.
void write_finding(JsonBuilder& out, const Finding& finding);

}  // namespace rigcheck
