// report/findings/ writes the findings of a run in each format that people and CI services read. Every format is a
// ReportWriter, which takes one asset's report at a time and gives back text, so a run need not keep its assets.
#pragma once

#include "ops/asset_report.hpp"

namespace rigcheck {

/// Holds the totals over all the assets of a run.
struct RunSummary {
  std::size_t files = 0;
  std::size_t failed = 0;
  std::size_t unreadable = 0;  ///< These inputs could not be opened, and `files` leaves them out.
  std::size_t baselined = 0;
  SeverityCounts counts{};
  std::set<std::string> unchecked;

  void add(const AssetReport& report);
};

/// Holds the front end's words for mending an asset with safe repairs, and with unsafe ones too. If they are empty,
/// text does not say which findings can be mended.
struct FixCommands {
  std::string_view safe = {};
  std::string_view unsafe = {};
};

/// Turns the reports of a run into one output format, a piece at a time.
class ReportWriter {
 public:
  virtual ~ReportWriter() = default;
  /// Gives what else this format needs of an asset, while its data is at hand. The result comes back to `add` as the
  /// report's `attachment`. Several threads may call this at once.
  [[nodiscard]] virtual std::string attach(const CheckedAsset& /*asset*/, const AssetReport& /*report*/) const {
    return "";
  }
  [[nodiscard]] virtual std::string begin() { return ""; }
  [[nodiscard]] virtual std::string add(const AssetReport& report) = 0;
  /// Takes the place of `add` for an input that could not be opened.
  [[nodiscard]] virtual std::string add_unreadable(std::string_view /*uri*/, std::string_view /*reason*/) { return ""; }
  [[nodiscard]] virtual std::string end(const RunSummary& summary) = 0;
  /// Gives what the user should know about a report that only a machine will read, which is usually nothing.
  [[nodiscard]] virtual std::string warning() const { return ""; }
};

/// Gives `not checked: ...`, or an empty string if everything was checked.
[[nodiscard]] std::string unchecked_text(const std::set<std::string>& unchecked);

}  // namespace rigcheck
