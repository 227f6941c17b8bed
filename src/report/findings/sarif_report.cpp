#include <algorithm>
#include <array>
#include <compare>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "base/version.hpp"
#include "gltf/uri.hpp"
#include "json/write/builder.hpp"
#include "report/findings/repository_paths.hpp"
#include "report/findings/text_report.hpp"
#include "report/findings/writers.hpp"

namespace rigcheck {
namespace {

/// GitHub refuses a run that has more results than this.
constexpr std::size_t kMostResults = 25'000;

std::string_view level_of(Severity severity) {
  constexpr std::array kLevels{"error", "warning", "note", "note"};
  return kLevels.at(static_cast<std::size_t>(severity));
}

/// In a SARIF message, braces are placeholders and square brackets can make a link.
void write_message(JsonBuilder& out, std::string_view key, std::string_view text) {
  const bool could_link = text.find("](") != std::string_view::npos;
  std::string escaped;
  for (const char letter : text) {
    if (letter == '{' || letter == '}') escaped += letter;
    if (could_link && (letter == '[' || letter == ']' || letter == '\\')) escaped += '\\';
    escaped += letter;
  }
  out.key(key).object([&] { out.member("text", escaped); });
}

void write_location(JsonBuilder& out, std::string_view file, const Finding& finding) {
  out.key("physicalLocation").object([&] {
    out.key("artifactLocation").object([&] {
      out.member("uri", (file.starts_with('/') ? "file://" : "") + path_to_uri(file));
    });
    if (!finding.position && !finding.offset) return;
    out.key("region").object([&] {
      if (!finding.position) return out.member("byteOffset", *finding.offset);
      out.member("startLine", finding.position->line);
      out.member("startColumn", finding.position->column);
    });
  });
  if (finding.pointer.empty()) return;
  out.key("logicalLocations").objects(std::array{0}, [&](int /*only*/) {
    if (!finding.subject.empty()) out.member("name", finding.subject);
    out.member("fullyQualifiedName", finding.pointer);
  });
}

void write_rule(JsonBuilder& out, const Rule& rule) {
  out.member("id", rule.code);
  write_message(out, "shortDescription", rule.meaning);
  write_message(out, "fullDescription", fmt::format("{} {}", rule.meaning, rule.why));
  write_message(out, "help", rule.fix);
  out.key("defaultConfiguration").object([&] { out.member("level", level_of(rule.severity)); });
}

/// Gives the members of a result that come after those which name its rule.
std::string result_members(std::string_view file, const Finding& finding) {
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.member("level", level_of(finding.severity));
  write_message(out, "message", fmt::format("{}\nhelp: {}", full_message(finding), finding.help));
  out.key("locations").array([&] { out.object([&] { write_location(out, file, finding); }); });
  if (finding.count > 1) out.member("occurrenceCount", finding.count);
  return out.take();
}

/// Results are held until the end, since any later file may have worse ones.
class SarifReport : public ReportWriter {
 public:
  explicit SarifReport(const WriterOptions& options) : paths_(options.reader, options.workspace) {}

  std::string begin() override {
    return R"({"version":"2.1.0","$schema":"https://json.schemastore.org/sarif-2.1.0.json",)"
           R"("runs":[{"columnKind":"unicodeCodePoints","results":[)";
  }

  std::string add(const AssetReport& report) override {
    const std::string file = report.findings.empty() ? "" : paths_.of(report.uri);
    std::map<Code, std::size_t> repeats;
    for (const Finding& finding : report.findings) {
      const Rank rank{finding.severity, repeats[finding.code]++, seen_++};
      results_.emplace(rank, Result{finding.code, result_members(file, finding)});
      if (results_.size() <= kMostResults) continue;
      const auto least = std::prev(results_.end());
      ++left_out_.at(static_cast<std::size_t>(least->first.severity));
      results_.erase(least);
    }
    return "";
  }

  [[nodiscard]] std::string warning() const override {
    if (seen_ <= kMostResults) return "";
    return fmt::format("GitHub takes at most {} results, so SARIF has the worst of {}, and these were left out: {}",
                       kMostResults, seen_, format_counts(left_out_));
  }

  std::string add_unreadable(std::string_view /*uri*/, std::string_view reason) override {
    notifications_.emplace_back(Severity::error, reason);
    return "";
  }

  std::string end(const RunSummary& summary) override {
    if (!summary.unchecked.empty())
      notifications_.emplace_back(Severity::information, unchecked_text(summary.unchecked));
    if (seen_ > kMostResults) notifications_.emplace_back(Severity::warning, warning());
    std::vector<Code> used;
    const std::string results = results_text(used);
    JsonBuilder out = JsonBuilder::for_any_reader();
    out.key("tool").object([&] {
      out.key("driver").object([&] {
        out.member("name", "gltf-rigcheck");
        out.member("version", version());
        out.key("rules").objects(used, [&](Code code) { write_rule(out, rule_of(code)); });
      });
    });
    out.key("invocations").objects(std::array{summary.unreadable == 0}, [&](bool succeeded) {
      out.member("executionSuccessful", succeeded);
      out.key("toolExecutionNotifications").objects(notifications_, [&](const auto& notification) {
        out.member("level", level_of(notification.first));
        write_message(out, "message", notification.second);
      });
    });
    return results + "\n]," + out.take() + "}]}\n";
  }

 private:
  /// The results of lowest rank are kept: the most severe, and of those the first of each rule in each file before any
  /// second.
  struct Rank {
    Severity severity;
    std::size_t repeat;
    std::size_t serial;

    auto operator<=>(const Rank&) const = default;
  };

  struct Result {
    Code code;
    std::string members;
  };

  /// Gives the kept results in the order in which they were found, and fills `used` with their rules.
  [[nodiscard]] std::string results_text(std::vector<Code>& used) const {
    std::map<std::size_t, const Result*> by_serial;
    for (const auto& [rank, result] : results_) by_serial.emplace(rank.serial, &result);
    std::string text;
    for (const auto& [serial, result] : by_serial) {
      const auto index = static_cast<std::size_t>(std::ranges::find(used, result->code) - used.begin());
      if (index == used.size()) used.push_back(result->code);
      text += fmt::format(R"({}{{"ruleId":"{}","ruleIndex":{},{}}})", text.empty() ? "\n" : ",\n",
                          rule_of(result->code).code, index, result->members);
    }
    return text;
  }

  RepositoryPaths paths_;
  std::map<Rank, Result> results_;
  std::size_t seen_ = 0;
  SeverityCounts left_out_{};
  std::vector<std::pair<Severity, std::string>> notifications_;
};

}  // namespace

std::unique_ptr<ReportWriter> sarif_writer(const WriterOptions& options) {
  return std::make_unique<SarifReport>(options);
}

}  // namespace rigcheck
