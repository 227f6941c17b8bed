// report/ turns the results of operations into text for people and programs. It decides nothing about an asset. Text
// from an asset stays text in every format, so each one escapes it in its own way.
#pragma once

#include "ops/asset_report.hpp"

namespace rigcheck {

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
  /// What the person who runs the tool should know of a report that only a machine will read; usually nothing.
  [[nodiscard]] virtual std::string warning() const { return ""; }
};

/// `not checked: ...`, or nothing.
[[nodiscard]] std::string unchecked_text(const std::set<std::string>& unchecked);

}  // namespace rigcheck
