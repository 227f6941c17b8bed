#pragma once

#include <memory>

#include "report/asset_report.hpp"

namespace rigcheck {

/// One JSON object with every report and a summary.
[[nodiscard]] std::unique_ptr<ReportWriter> json_writer();

}  // namespace rigcheck
