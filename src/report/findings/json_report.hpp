#pragma once

#include "findings/finding.hpp"
#include "json/write/builder.hpp"
#include "ops/asset_report.hpp"

namespace rigcheck {

/// Writes the members `numErrors`, `numWarnings`, `numInfos` and `numHints`.
void write_counts(JsonBuilder& out, const SeverityCounts& counts);

/// Writes the members of one message of a JSON report.
void write_finding(JsonBuilder& out, const Finding& finding);

/// Writes the member `issues`, with the counts and the findings.
void write_issues(JsonBuilder& out, const AssetReport& report);

}  // namespace rigcheck
