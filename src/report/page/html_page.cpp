#include "report/page/html_page.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"
#include "report/findings/json_report.hpp"
#include "report/findings/text_report.hpp"
#include "report/findings/writers.hpp"
#include "report/overview/overview_formats.hpp"
#include "report/page/finding_nodes.hpp"

namespace rigcheck {
namespace {

// Past these limits a browser slows to a crawl.
constexpr std::size_t kMostDrawnNodes = 5000;
constexpr std::size_t kMostFindings = 500;
constexpr std::size_t kMostTriangles = 6000;

struct PageFile {
  std::string_view name;
  std::string_view content;
};

constexpr auto kFiles = std::to_array<PageFile>({
#include "page_files.inc"
});

std::string page_file(std::string_view name) {
  return std::string(std::ranges::find(kFiles, name, &PageFile::name)->content);
}

std::string page_start(std::string_view mode) {
  return fmt::format(fmt::runtime(page_file("page.html")), fmt::arg("mode", mode),
                     fmt::arg("style", page_file("page.css")));
}

std::string page_end() {
  std::string script;
  for (const char* name : {"dom.js", "pose.js", "views.js", "timeline.js", "panels.js", "main.js"})
    script += page_file(name);
  return "<script>\n'use strict';\n" + script + "</script>\n</body>\n</html>\n";
}

/// Wraps JSON in a script element. Angle brackets are escaped, so that nothing in the JSON can end the element.
std::string data_element(std::string_view kind, std::string_view json) {
  return fmt::format("<script type=\"application/json\" class=\"{}\">{}</script>\n", kind,
                     replaced(json, {{'<', "\\u003c"}, {'>', "\\u003e"}, {'&', "\\u0026"}}));
}

std::string index_entry(std::string_view uri, std::string_view verdict, std::string_view summary) {
  JsonBuilder out;
  out.object([&] {
    out.member("uri", uri);
    out.member("verdict", verdict);
    out.member("summary", summary);
  });
  return data_element("entry", out.take());
}

std::string index_entry(const AssetReport& report) {
  const SeverityCounts counts = count_by_severity(report.findings);
  std::string summary = format_counts(counts);
  if (report.baselined > 0) summary += fmt::format("; {} known from the baseline", report.baselined);
  if (!report.unchecked.empty()) summary += "; " + unchecked_text(report.unchecked);
  return index_entry(report.uri, report.fails ? "failed" : counts[0] + counts[1] > 0 ? "warned" : "passed", summary);
}

void write_findings(JsonBuilder& out, const CheckedAsset& asset, std::span<const Finding> findings, bool is_drawn) {
  VertexMarker marker(asset.rig(), asset.analysis->rest());
  out.member("unlisted", findings.size() - std::min(findings.size(), kMostFindings));
  out.key("findings").objects(findings.first(std::min(findings.size(), kMostFindings)), [&](const Finding& finding) {
    Finding shown = finding;
    shown.nodes = is_drawn ? finding_nodes(asset.document().root(), finding) : std::vector<std::size_t>();
    write_finding(out, shown);
    out.member("why", rule_of(finding.code).why);
    out.member("isLoop", finding.nodes.size() > 1 && finding.nodes.front() == finding.nodes.back());
    if (is_drawn) write_points(out.key("marks"), marker.points_of(finding.vertices));
  });
}

/// Gives the JSON `null` if a transform has overflowed, except in the preview of a bake, where that throws.
std::string scene_json(const CheckedAsset& asset, const AssetReport& report, const BakeScene* bake,
                       std::size_t triangles) try {
  JsonBuilder out;
  out.object([&] {
    write_stored_pose(out, asset.rig());
    write_outline(out, mesh_outline(asset.rig(), triangles));
    if (bake != nullptr) write_takes(out, *bake, report.findings);
  });
  return out.take();
} catch (const AssetError&) {
  if (bake != nullptr) throw;
  return "null";
}

std::string asset_element(const CheckedAsset& asset, const AssetReport& report, const BakeScene* bake,
                          std::size_t triangles) {
  const Rig& rig = asset.rig();
  const bool is_drawn = !rig.nodes.empty() && rig.nodes.size() + rig.virtual_transforms.size() <= kMostDrawnNodes;
  JsonBuilder out;
  out.object([&] {
    write_findings(out, asset, report.findings, is_drawn);
    if (!is_drawn)
      return out.member("whyNotDrawn",
                        rig.nodes.empty() ? "There are no nodes to draw." : "There are too many nodes to draw.");
    out.key("rig").object([&] { write_overview(out, make_overview(asset, report)); });
    out.key("scene").raw(scene_json(asset, report, bake, triangles));
  });
  return data_element("asset", out.take());
}

class HtmlReport : public ReportWriter {
 public:
  /// A run over many files gets coarser outlines, to keep the page small.
  explicit HtmlReport(const WriterOptions& options)
      : triangles_(std::clamp<std::size_t>(300'000 / (options.files + 1), 600, kMostTriangles)) {}

  [[nodiscard]] std::string attach(const CheckedAsset& asset, const AssetReport& report) const override {
    return asset_element(asset, report, nullptr, triangles_);
  }
  std::string begin() override { return page_start("validate"); }
  std::string add(const AssetReport& report) override { return index_entry(report) + report.attachment; }
  std::string add_unreadable(std::string_view uri, std::string_view reason) override {
    return index_entry(uri, "failed", reason) +
           data_element("asset", R"({"findings":[],"whyNotDrawn":"It could not be opened."})");
  }
  std::string end(const RunSummary& /*summary*/) override { return page_end(); }

 private:
  std::size_t triangles_;
};

}  // namespace

std::unique_ptr<ReportWriter> html_writer(const WriterOptions& options) {
  return std::make_unique<HtmlReport>(options);
}

std::string inspection_page(const CheckedAsset& asset, const AssetReport& report) {
  return page_start("inspect") + index_entry(report) + asset_element(asset, report, nullptr, kMostTriangles) +
         page_end();
}

std::string preview_page(const CheckedAsset& asset, const AssetReport& report, const BakeScene& scene) {
  return page_start("bake") + index_entry(report) + asset_element(asset, report, &scene, kMostTriangles) + page_end();
}

}  // namespace rigcheck
