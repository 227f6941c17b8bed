#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/finding.hpp"
#include "document/file_kind.hpp"

namespace rigcheck {

struct CheckedAsset;
class Policy;

/// All that the output formats say of one asset. It does not keep the asset's data.
struct AssetReport {
  std::string uri;  ///< The name to show.
  Container container = Container::text;
  std::vector<Finding> findings;
  bool truncated = false;
  std::set<std::string> unchecked = {};  ///< What could not be checked.
  std::size_t baselined = 0;             ///< Findings that a baseline took out.
  std::size_t failing = 0;               ///< The first so many findings fail it.
  bool fails = false;
  std::string attachment = {};  ///< From `ReportWriter::attach`.

  void judge(const Policy& policy);
};

/// Takes those findings of the asset that the policy keeps.
[[nodiscard]] AssetReport make_report(CheckedAsset& asset, std::string uri, const Policy& policy);

/// The sums over a run.
struct RunSummary {
  std::size_t files = 0;
  std::size_t failed = 0;
  std::size_t unreadable = 0;  ///< Inputs that could not be opened, which `files` leaves out.
  std::size_t baselined = 0;
  SeverityCounts counts{};
  std::set<std::string> unchecked;

  void add(const AssetReport& report);
};

/// Turns the reports of a run into one output format, a piece at a time.
class ReportWriter {
 public:
  virtual ~ReportWriter() = default;
  /// What else this format needs of an asset, while its data is at hand. Several threads may call it at once.
  [[nodiscard]] virtual std::string attach(const CheckedAsset& /*asset*/, const AssetReport& /*report*/) const {
    return "";
  }
  [[nodiscard]] virtual std::string begin() { return ""; }
  [[nodiscard]] virtual std::string add(const AssetReport& report) = 0;
  /// For an input that could not be opened.
  [[nodiscard]] virtual std::string add_unreadable(std::string_view /*uri*/, std::string_view /*reason*/) { return ""; }
  [[nodiscard]] virtual std::string end(const RunSummary& summary) = 0;
};

/// Relative to the working folder if it lies in that, which is how CI services find a file.
[[nodiscard]] std::string repository_path(std::string_view uri);

/// `not checked: ...`, or nothing.
[[nodiscard]] std::string unchecked_text(const std::set<std::string>& unchecked);

}  // namespace rigcheck
