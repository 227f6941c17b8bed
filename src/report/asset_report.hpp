#pragma once

#include <set>
#include <string>
#include <vector>

#include "diagnostics/finding.hpp"
#include "rules/check.hpp"

namespace rigcheck {

/// All that the output formats say of one asset. It does not keep the asset's data.
struct AssetReport {
  std::string uri;  ///< The name to show.
  Container container = Container::text;
  std::vector<Finding> findings;
  bool truncated = false;
  std::set<std::string> unchecked;  ///< What could not be checked.
  std::string info;                 ///< A JSON object, in the shape of the Khronos validator's.
};

[[nodiscard]] AssetReport make_report(CheckedAsset asset, std::string uri);

/// The sums over a run.
struct RunSummary {
  std::size_t files = 0;
  std::size_t failed = 0;      ///< Files with a finding that fails the run.
  std::size_t unreadable = 0;  ///< Inputs that could not be opened, which `files` leaves out.
  SeverityCounts counts{};
  std::set<std::string> unchecked;

  void add(const AssetReport& report, bool fails);
};

/// Turns the reports of a run into one output format, a piece at a time.
class ReportWriter {
 public:
  virtual ~ReportWriter() = default;
  [[nodiscard]] virtual std::string begin() { return ""; }
  [[nodiscard]] virtual std::string add(const AssetReport& report) = 0;
  [[nodiscard]] virtual std::string end(const RunSummary& summary) = 0;
};

}  // namespace rigcheck
