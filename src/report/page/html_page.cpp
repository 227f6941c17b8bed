#include "report/page/html_page.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/base64.hpp"
#include "base/text/text.hpp"
#include "ops/bake.hpp"
#include "report/findings/writers.hpp"
#include "report/page/sheet.hpp"
#include "report/page/viewer_files.hpp"

namespace rigcheck {
namespace {

// The sizes are in bytes, and base64 makes most of them a third larger in the page.
constexpr std::size_t kRoomOfOneFile = 24'000'000;
/// The files of a library have equal shares of this.
constexpr std::size_t kRoomOfLibrary = 6'000'000;
/// A file with an error or a warning may take more than its share, for as long as this spare room lasts.
constexpr std::size_t kSpareRoom = 12'000'000;
constexpr std::size_t kRoomOfFaultyFile = 4'000'000;
/// The files of a library also share this many findings, though each lists a few.
constexpr std::size_t kFindingsOfLibrary = 5000;
constexpr std::size_t kLeastShownFindings = 3;

constexpr std::string_view kOpenTheAsset = "Open the asset in gltf-rigcheck.html to see more.";
constexpr std::string_view kReportAlone = "Report on this file alone, or open it in gltf-rigcheck.html, to see more.";

std::string page_end(std::string_view command) {
  return fmt::format("<script data-command=\"{}\">{}</script>\n</body>\n</html>\n", command, viewer_files().script);
}

/// Wraps JSON in a script element. Angle brackets are escaped, so that nothing in the JSON can end the element.
std::string json_element(std::string_view kind, std::string_view json) {
  return fmt::format("<script type=\"application/json\" class=\"{}\">{}</script>\n", kind,
                     replaced(json, {{'<', "\\u003c"}, {'>', "\\u003e"}, {'&', "\\u0026"}}));
}

std::string scene_elements(const PageScene& scene) {
  std::string elements = json_element("scene", scene.json) + R"(<script type="text/plain" class="data">)";
  append_base64(elements, scene.data);
  return std::move(elements) + "</script>\n";
}

SceneOptions options_for_one_file(bool has_mesh) {
  return {.room = kRoomOfOneFile, .has_mesh = has_mesh, .remedy = kOpenTheAsset};
}

std::string page_of_one_file(std::string_view command, std::string_view sheet, const PageScene& scene) {
  return fmt::format("{}{}{}{}", viewer_files().start, json_element("sheet", sheet), scene_elements(scene),
                     page_end(command));
}

class HtmlReport : public ReportWriter {
 public:
  explicit HtmlReport(const WriterOptions& options)
      : files_(std::max<std::size_t>(options.files, 1)), has_mesh_(options.has_mesh) {}

  /// Assets are checked side by side, so only `add` can tell in a fixed order whether spare room is left. The
  /// attachment therefore has the sheet, the scene within the file's share, and perhaps a larger scene.
  [[nodiscard]] std::string attach(const CheckedAsset& asset, const AssetReport& report) const override {
    const auto shown =
        shown_findings(report, std::clamp(kFindingsOfLibrary / files_, kLeastShownFindings, kMostShownFindings));
    SceneOptions options = options_for_one_file(has_mesh_);
    if (files_ > 1) options = {.room = kRoomOfLibrary / files_, .has_mesh = has_mesh_, .remedy = kReportAlone};
    const PageScene scene = asset_scene(asset, report, shown, options);
    std::string attachment =
        json_element("sheet", sheet_json(asset, report, shown)) + kSeparator + scene_elements(scene);
    const SeverityCounts counts = count_by_severity(report.findings);
    if (scene.lacks_room && options.room < kRoomOfFaultyFile && counts[0] + counts[1] > 0) {
      options.room = kRoomOfFaultyFile;
      attachment += kSeparator + scene_elements(asset_scene(asset, report, shown, options));
    }
    return attachment;
  }

  std::string begin() override { return std::string(viewer_files().start); }

  std::string add(const AssetReport& report) override {
    const std::vector<std::string> parts = split(report.attachment, kSeparator);
    const std::size_t larger = parts.size() > 2 ? parts[2].size() / 4 * 3 : 0;
    const bool takes_larger = larger > 0 && larger <= spare_room_;
    if (takes_larger) spare_room_ -= larger;
    return parts.at(0) + parts.at(takes_larger ? 2 : 1);
  }

  std::string add_unreadable(std::string_view uri, std::string_view reason) override {
    return json_element("sheet", unreadable_sheet_json(uri, reason)) +
           scene_elements({R"({"leftOut":["There is nothing to draw, since the file could not be opened."]})", ""});
  }

  std::string end(const RunSummary& /*summary*/) override { return page_end("validate"); }

 private:
  /// No JSON and no base64 holds this.
  static constexpr char kSeparator = '\0';

  std::size_t files_;
  bool has_mesh_;
  std::size_t spare_room_ = kSpareRoom;
};

}  // namespace

std::unique_ptr<ReportWriter> html_writer(const WriterOptions& options) {
  return std::make_unique<HtmlReport>(options);
}

std::string inspection_page(const CheckedAsset& asset, const AssetReport& report, bool has_mesh) {
  const auto shown = shown_findings(report);
  return page_of_one_file("inspect", sheet_json(asset, report, shown),
                          asset_scene(asset, report, shown, options_for_one_file(has_mesh)));
}

std::string preview_page(const BakePreview& bake, bool has_mesh) {
  const AssetReport& report = bake.result.report;
  const auto shown = shown_findings(report);
  return page_of_one_file("bake", sheet_json(bake.result.plan.asset, report, shown),
                          bake_scene(bake, shown, options_for_one_file(has_mesh)));
}

}  // namespace rigcheck
