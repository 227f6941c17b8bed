#include "report/findings/json_report.hpp"

#include <utility>

#include "base/version.hpp"
#include "json/write/builder.hpp"
#include "ops/check.hpp"
#include "report/findings/asset_info.hpp"
#include "report/findings/writers.hpp"

namespace rigcheck {
namespace {

void write_unchecked(JsonBuilder& out, const std::set<std::string>& unchecked) {
  out.key("unchecked").values(unchecked);
}

std::string_view media_type(const AssetReport& report) {
  if (report.is_capture) return "application/x-bvh";
  return report.container == Container::binary ? "model/gltf-binary" : "model/gltf+json";
}

std::string report_json(const AssetReport& report) {
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.member("uri", report.uri);
    out.member("mimeType", media_type(report));
    out.member("validatorVersion", version());
    write_issues(out, report);
    out.key("info").raw(report.attachment);
    out.member("failed", report.fails);
    out.member("baselined", report.baselined);
    write_unchecked(out, report.unchecked);
  });
  return out.take();
}

class JsonLinesReport : public ReportWriter {
 public:
  [[nodiscard]] std::string attach(const CheckedAsset& asset, const AssetReport& /*report*/) const override {
    return asset_info_json(*asset.analysis);
  }
  std::string add(const AssetReport& report) override { return report_json(report) + '\n'; }
  std::string end(const RunSummary& /*summary*/) override { return ""; }
};

class JsonReport : public JsonLinesReport {
 public:
  std::string begin() override { return R"({"format":1,"reports":[)"; }

  std::string add(const AssetReport& report) override {
    return (std::exchange(is_first_, false) ? "\n" : ",\n") + report_json(report);
  }

  std::string end(const RunSummary& summary) override {
    JsonBuilder out = JsonBuilder::for_any_reader();
    out.object([&] {
      out.member("files", summary.files);
      out.member("failed", summary.failed);
      out.member("unreadable", summary.unreadable);
      out.member("baselined", summary.baselined);
      write_counts(out, summary.counts);
      write_unchecked(out, summary.unchecked);
    });
    return "\n],\"summary\":" + out.take() + "}\n";
  }

 private:
  bool is_first_ = true;
};

}  // namespace

void write_issues(JsonBuilder& out, const AssetReport& report) {
  out.key("issues").object([&] {
    write_counts(out, count_by_severity(report.findings));
    out.key("messages").objects(report.findings, [&](const Finding& finding) { write_finding(out, finding); });
    out.member("truncated", report.is_truncated());
  });
}

void write_counts(JsonBuilder& out, const SeverityCounts& counts) {
  constexpr std::array kNames{"numErrors", "numWarnings", "numInfos", "numHints"};
  for (std::size_t i = 0; i < kNames.size(); ++i) out.member(kNames.at(i), counts.at(i));
}

void write_finding(JsonBuilder& out, const Finding& finding) {
  out.member("code", rule_of(finding.code).code);
  out.member("message", full_message(finding));
  out.member("severity", static_cast<int>(finding.severity));
  if (finding.offset) {
    out.member("offset", *finding.offset);
  } else {
    out.member("pointer", finding.pointer);
  }
  if (finding.position) {
    out.member("line", finding.position->line);
    out.member("column", finding.position->column);
  }
  out.member("subject", finding.subject.empty() ? "the asset" : finding.subject);
  out.member("help", finding.help);
  out.member("count", finding.count);
  if (finding.fix) out.member("fix", safety_name(*finding.fix));
  if (!finding.left_because.empty()) out.member("leftBecause", finding.left_because);
  if (finding.moment) {
    out.member("animation", finding.moment->animation);
    out.member("time", finding.moment->time);
  }
  if (!finding.nodes.empty()) out.key("nodes").values(finding.nodes);
  if (finding.vertices.empty()) return;
  out.key("vertices").objects(finding.vertices, [&](const VertexSample& sample) {
    out.member("mesh", sample.mesh);
    out.member("primitive", sample.primitive);
    out.key("indices").values(sample.indices);
  });
}

std::unique_ptr<ReportWriter> json_writer(const WriterOptions& /*options*/) {
  return std::make_unique<JsonReport>();
}

std::unique_ptr<ReportWriter> json_lines_writer(const WriterOptions& /*options*/) {
  return std::make_unique<JsonLinesReport>();
}

}  // namespace rigcheck
