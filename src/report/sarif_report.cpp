#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "document/uri.hpp"
#include "report/json_builder.hpp"
#include "report/version.hpp"
#include "report/writers.hpp"

namespace rigcheck {
namespace {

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

/// Results are streamed first, so that the tool's entry need list only the rules that they use.
class SarifReport : public ReportWriter {
 public:
  std::string begin() override {
    return R"({"version":"2.1.0","$schema":"https://json.schemastore.org/sarif-2.1.0.json",)"
           R"("runs":[{"columnKind":"unicodeCodePoints","results":[)";
  }

  std::string add(const AssetReport& report) override {
    const std::string file = repository_path(report.uri);
    std::string text;
    for (const Finding& finding : report.findings) {
      text += used_.empty() ? "\n" : ",\n";
      const auto index = static_cast<std::size_t>(std::ranges::find(used_, finding.code) - used_.begin());
      if (index == used_.size()) used_.push_back(finding.code);
      JsonBuilder out;
      out.object([&] {
        out.member("ruleId", rule_of(finding.code).code);
        out.member("ruleIndex", index);
        out.member("level", level_of(finding.severity));
        write_message(out, "message", fmt::format("{}\nhelp: {}", full_message(finding), finding.help));
        out.key("locations").array([&] { out.object([&] { write_location(out, file, finding); }); });
        if (finding.count > 1) out.member("occurrenceCount", finding.count);
      });
      text += out.take();
    }
    return text;
  }

  std::string add_unreadable(std::string_view /*uri*/, std::string_view reason) override {
    notifications_.emplace_back(Severity::error, reason);
    return "";
  }

  std::string end(const RunSummary& summary) override {
    if (!summary.unchecked.empty())
      notifications_.emplace_back(Severity::information, unchecked_text(summary.unchecked));
    JsonBuilder out;
    out.key("tool").object([&] {
      out.key("driver").object([&] {
        out.member("name", "gltf-rigcheck");
        out.member("version", version());
        out.key("rules").objects(used_, [&](Code code) { write_rule(out, rule_of(code)); });
      });
    });
    out.key("invocations").objects(std::array{summary.unreadable == 0}, [&](bool succeeded) {
      out.member("executionSuccessful", succeeded);
      out.key("toolExecutionNotifications").objects(notifications_, [&](const auto& notification) {
        out.member("level", level_of(notification.first));
        write_message(out, "message", notification.second);
      });
    });
    return "\n]," + out.take() + "}]}\n";
  }

 private:
  std::vector<Code> used_;
  std::vector<std::pair<Severity, std::string>> notifications_;
};

}  // namespace

std::unique_ptr<ReportWriter> sarif_writer(const WriterOptions& /*options*/) {
  return std::make_unique<SarifReport>();
}

}  // namespace rigcheck
