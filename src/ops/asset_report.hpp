#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "findings/finding.hpp"
#include "gltf/file_kind.hpp"

namespace rigcheck {

struct CheckedAsset;
class Policy;

/// All that the output formats say of one asset. It does not keep the asset's data.
struct AssetReport {
  std::string uri;  ///< The name to show.
  Container container = Container::text;
  std::vector<Finding> findings;
  SeverityCounts left_out = {};          ///< Findings that count, but for which there was no room.
  std::set<std::string> unchecked = {};  ///< What could not be checked.
  std::size_t baselined = 0;             ///< Findings that a baseline took out.
  std::size_t failing = 0;               ///< The first so many findings fail it.
  bool fails = false;
  std::string attachment = {};  ///< From `ReportWriter::attach`.

  [[nodiscard]] bool is_truncated() const { return left_out != SeverityCounts{}; }
  /// Decides whether it fails, and adds a finding for those that were left out. Call it after any baseline.
  void judge(const Policy& policy);
};

/// Takes the findings out of the asset.
[[nodiscard]] AssetReport make_report(CheckedAsset& asset, std::string uri);
/// For commands that judge nothing: the findings that `validate` lists with no configuration.
[[nodiscard]] AssetReport make_default_report(CheckedAsset& asset, std::string uri);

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
