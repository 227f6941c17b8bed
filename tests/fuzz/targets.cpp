#include "fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <stdexcept>
#include <string>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/memory_files.hpp"
#include "gltf/image_header.hpp"
#include "ops/bake_asset/bake_asset.hpp"
#include "ops/bake_plan/plan.hpp"
#include "ops/check.hpp"
#include "ops/inspect.hpp"
#include "platform/process.hpp"
#include "policy/policy.hpp"
#include "report/findings/writers.hpp"
#include "report/frames/frame_report.hpp"
#include "report/frames/frame_table.hpp"
#include "schema/checker.hpp"
#include "schema/schema_set.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

MemoryFiles files;
/// Draco's decoder is not ours to fuzz, and is known to crash on bad data, so it keeps its sandbox.
const Host kHost{files, platform::system_sandbox()};

CheckOptions check_options() {
  return {std::nullopt, {.plays_clips = true}};
}

CheckedAsset check(std::string_view bytes, const Path& name) {
  return check_asset(SharedBytes(std::string(bytes)), name, check_options(), kHost);
}

const CheckedAsset& mannequin() {
  static const CheckedAsset kAsset = check(read_file(source_dir() / "testdata/mannequin.gltf"), "mannequin.gltf");
  return kAsset;
}

/// This also rules out NaN and text that is not UTF-8.
void require_json(std::string_view what, std::string_view text) {
  const JsonTree tree(text);
  if (tree.fault()) throw std::logic_error(fmt::format("{} is not JSON: {}", what, tree.fault()->cause));
}

void require_harmless(std::string_view what, std::string_view text) {
  if (std::ranges::any_of(text, [](char byte) { return byte >= 0 && byte < ' ' && byte != '\n'; }))
    throw std::logic_error(fmt::format("{} holds a control character", what));
}

const Finding* first_error(const CheckedAsset& asset) {
  const auto& findings = asset.findings.items();
  const auto found = std::ranges::find(findings, Severity::error, &Finding::severity);
  return found == findings.end() ? nullptr : &*found;
}

/// Says false if `action` refuses its input as it should: with a message for the user.
bool accepts(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const AssetError&) {
    return false;
  } catch (const UsageError&) {
    return false;
  }
}

std::string written(const std::function<void(ByteSink&)>& write) {
  StringSink output;
  write(output);
  return output.text;
}

void report_frames(const BakePlan& plan) {
  FrameReportOptions frames;
  // A few frames of a clip of any length.
  for (const SharedTake& take : plan.takes())
    frames.frames_per_second = std::min(frames.frames_per_second, 4 / take->info().duration);
  require_harmless("the table", format_frame_table(plan.pipeline(), plan.takes(), frames, false));
  require_json("the bake report",
               written([&](ByteSink& output) { write_frame_report(plan.pipeline(), plan.takes(), frames, output); }));
}

void bake(const CheckedAsset& asset, const PlanRequest& request, std::size_t variant) {
  Notes notes;
  const CheckOptions options = check_options();
  const BakePlan plan(asset, request, options, kHost, notes);
  static_cast<void>(accepts([&] { report_frames(plan); }));

  // A loose tolerance takes the same paths with fewer keys.
  BakeOptions baking{{2, 0.05}, plan.body(), /*markers=*/(variant & 1U) != 0, /*strip=*/(variant & 2U) != 0};
  baking.is_posed = request.is_posed();
  const bool is_binary = (variant & 4U) != 0;
  const Path name = is_binary ? "baked.glb" : "baked.gltf";
  const SaveOptions save{name, is_binary ? Container::binary : Container::text};
  const std::string bytes = written([&](ByteSink& output) {
    static_cast<void>(bake_asset(asset.document(), plan.pipeline(), plan.takes(), baking, save, files, output));
  });
  const CheckedAsset baked = check(bytes, name);
  if (!baked.document().root()) throw std::logic_error("the baked asset cannot be read");
  if (first_error(asset) == nullptr && first_error(baked) != nullptr)
    throw std::logic_error("baking added an error: " + full_message(*first_error(baked)));
}

void report(CheckedAsset& asset) {
  AssetReport report = make_report(asset, "asset");
  report.judge(Policy());
  RunSummary summary;
  summary.add(report);
  const auto as = [&](const auto& make_writer) {
    const auto writer = make_writer({files});
    report.attachment = writer->attach(asset, report);
    std::string text = writer->begin();
    text += writer->add(report);
    return text + writer->end(summary);
  };
  require_json("the JSON report", as(json_writer));
  require_json("the SARIF report", as(sarif_writer));
  for (const auto writer : {text_writer, junit_writer, github_writer, html_writer})
    require_harmless("a report", as(writer));
  require_json("the overview", overview_json(make_overview(asset, report)));
  require_harmless("the overview", overview_text(make_overview(asset, report), false));
}

/// The length of the input chooses among the flags, so that one input always does the same.
void run_asset(std::string_view bytes, const Path& name) {
  CheckedAsset asset = check(bytes, name);
  PlanRequest request;
  if (asset.rig().humanoid && (bytes.size() & 8U) != 0) {
    request.look.emplace().point = Eigen::Vector3d(1, 1, 1);
    if (!asset.rig().seats.empty()) request.seat = {asset.document().path, std::nullopt};
  }
  static_cast<void>(accepts([&] { bake(asset, request, bytes.size()); }));
  report(asset);
}

void run_glb(std::string_view bytes) {
  run_asset(bytes, "asset.glb");
}

void run_gltf(std::string_view bytes) {
  run_asset(bytes, "asset.gltf");
}

/// The input is a schema, and also the value that is checked against it.
void run_schema(std::string_view bytes) {
  static_cast<void>(accepts([&] {
    SchemaSet set([&](const std::string& address) {
      return address == "/schema.json" ? std::optional(std::string(bytes)) : std::nullopt;
    });
    const Schema& schema = set.get("/schema.json");
    const JsonTree tree(bytes);
    const auto check_against = [&](JsonRef value) {
      Findings findings;
      if (value && !check_value(value, schema, findings) && findings.items().empty())
        throw std::logic_error("a value failed with no finding");
    };
    check_against(tree.root());
    for (const JsonRef example : tree.root()["examples"]) check_against(example);
  }));
}

void run_image(std::string_view bytes) {
  if (!image_media_type(bytes).empty()) static_cast<void>(read_image_header(bytes));
}

void run_recording(std::string_view bytes) {
  files.add("take.json", std::string(bytes));
  PlanRequest request;
  request.trackers = "take.json";
  static_cast<void>(accepts([&] { bake(mannequin(), request, 4); }));
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
  static constexpr auto kTargets = std::to_array<FuzzTarget>({{"glb", run_glb},
                                                              {"gltf", run_gltf},
                                                              {"schema", run_schema},
                                                              {"image", run_image},
                                                              {"recording", run_recording}});
  return kTargets;
}

}  // namespace rigcheck::test
