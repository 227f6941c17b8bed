#include "fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <stdexcept>
#include <string>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/memory_files.hpp"
#include "gltf/codecs/meshopt/codec.hpp"
#include "gltf/image_header.hpp"
#include "ops/bake.hpp"
#include "ops/validate.hpp"
#include "platform/process.hpp"
#include "report/findings/writers.hpp"
#include "report/frames/frame_report.hpp"
#include "report/frames/frame_table.hpp"
#include "report/overview/overview_formats.hpp"
#include "report/page/scene/scene.hpp"
#include "report/page/sheet.hpp"
#include "report/repairs/fix_report.hpp"
#include "schema/checker.hpp"
#include "schema/schema_set.hpp"
#include "support/bvh_text.hpp"
#include "support/files.hpp"
#include "support/fix_promises.hpp"

namespace rigcheck::test {
namespace {

MemoryFiles files;
/// Draco's decoder is not ours to fuzz, and is known to crash on bad data, so it keeps its sandbox.
const Host kHost{files, platform::system_sandbox()};

constexpr SceneOptions kSmallScene{.room = 200'000, .frame_rate = 2};

Validation validated(std::string_view bytes, const Path& name) {
  return validate(SharedBytes(std::string(bytes)), name, {}, kHost);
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

const Finding* first_error(const AssetReport& report) {
  const auto& findings = report.findings;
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

void report_frames(const BakePlan& plan) {
  FrameReportOptions frames;
  // A few frames of a clip of any length.
  for (const SharedTake& take : plan.takes)
    frames.frames_per_second = std::min(frames.frames_per_second, 4 / take->info().duration);
  require_harmless("the table", format_frame_table(plan.pipeline, plan.takes, frames, false));
  StringSink report;
  write_frame_report(plan.pipeline, plan.takes, frames, report);
  require_json("the bake report", report.text);
}

void run_bake(std::string_view bytes, const Path& name, const PlanRequest& request, std::size_t variant) {
  BakeOptions options;
  options.plan = request;
  options.output = {(variant & 4U) != 0 ? "baked.glb" : "baked.gltf"};
  options.output->container = container_for_suffix(options.output->path);
  // A loose tolerance takes the same paths with fewer keys.
  options.tolerance = {2, 0.05};
  options.markers = (variant & 1U) != 0;
  options.strip = (variant & 2U) != 0;
  options.on_planned = [](const BakePlan& plan, const Notes& /*notes*/) {
    static_cast<void>(accepts([&] { report_frames(plan); }));
  };
  const BakeResult result = bake(SharedBytes(std::string(bytes)), name, options, kHost);
  static_cast<void>(accepts([&] { require_json("the preview", bake_scene({result}, {}, kSmallScene).json); }));

  const Validation baked = validated(result.baked->content.joined(), options.output->path);
  if (!baked.asset.document().root()) throw std::logic_error("the baked asset cannot be read");
  if (first_error(result.report) == nullptr && first_error(baked.report) != nullptr)
    throw std::logic_error("baking added an error: " + full_message(*first_error(baked.report)));
}

void write_reports(const CheckedAsset& asset, AssetReport& report) {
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
  for (const auto writer : {text_writer, junit_writer, github_writer}) require_harmless("a report", as(writer));
  // The rest of a page is the viewer, which is large and always the same.
  const auto shown = shown_findings(report);
  require_json("the sheet", sheet_json(asset, report, shown));
  require_json("the scene", asset_scene(asset, report, shown, kSmallScene).json);
  require_json("the overview", overview_json(make_overview(asset, report)));
  require_harmless("the overview", overview_text(make_overview(asset, report), false));
}

/// The length of the input chooses among the flags, so that one input always does the same.
void run_asset(std::string_view bytes, const Path& name) {
  Validation validation = validated(bytes, name);
  const CheckedAsset& asset = validation.asset;
  PlanRequest request;
  if (asset.rig().humanoid && (bytes.size() & 8U) != 0) {
    request.look.emplace().point = Eigen::Vector3d(1, 1, 1);
    if (!asset.rig().seats.empty()) request.seat = {asset.document().path, std::nullopt};
  }
  if (request.seat) request.seat->rests_arms = request.thickness.is_measured = (bytes.size() & 16U) != 0;
  if ((bytes.size() & 32U) != 0 && asset.analysis->humanoid().has(Bone::hips)) {
    files.add("motion.gltf", std::string(bytes));
    request.motion = "motion.gltf";
    request.plants_feet = true;
  }
  static_cast<void>(accepts([&] { run_bake(bytes, name, request, bytes.size()); }));
  write_reports(asset, validation.report);
}

void run_glb(std::string_view bytes) {
  run_asset(bytes, "asset.glb");
}

void run_gltf(std::string_view bytes) {
  run_asset(bytes, "asset.gltf");
}

void run_fix(std::string_view bytes) {
  const FixResult result = fix_and_check(std::string(bytes), "asset.gltf", (bytes.size() & 1U) != 0, kHost);
  require_json("the report of fix", fix_json(result.report, ""));
  require_harmless("the report of fix", fix_text(result.report, "", {}));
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

/// The first byte chooses the mode and the filter, the second the stride, and the next two the count.
void run_meshopt(std::string_view bytes) {
  if (bytes.size() < 4) return;
  const auto byte = [&](std::size_t index) -> std::size_t { return static_cast<unsigned char>(bytes[index]); };
  // The copy has no byte to spare, so that a sanitizer sees any read past its end.
  const std::vector<char> data(bytes.begin() + 4, bytes.end());
  const MeshoptStream stream{{data.data(), data.size()},
                             (byte(2) + 256 * byte(3)) % 2048,
                             byte(1) + 1,
                             static_cast<MeshoptMode>(byte(0) % 3),
                             static_cast<MeshoptFilter>(byte(0) / 3 % 5)};
  if (stream.count == 0 || meshopt_settings_fault(stream)) return;
  std::vector<char> first(stream.count * stream.stride, '\0');
  std::vector<char> second(first.size(), '\xFF');
  if (decode_meshopt(stream, first.data())) return;
  if (decode_meshopt(stream, second.data()) || first != second)
    throw std::logic_error("a stream that was accepted has left some of its output unwritten");
}

void bake_mannequin(const PlanRequest& request) {
  static const std::string kMannequin = read_file(source_dir() / "testdata/mannequin.gltf");
  static_cast<void>(accepts([&] { run_bake(kMannequin, "mannequin.gltf", request, 4); }));
}

void run_recording(std::string_view bytes) {
  files.add("take.json", std::string(bytes));
  PlanRequest request;
  request.trackers = "take.json";
  bake_mannequin(request);
}

void require_playable(const Rig& rig) {
  const Clip& clip = rig.clips().at(0);
  for (const double time : {0.0, clip.duration / 3, clip.duration}) {
    if (!std::ranges::all_of(pose_at(rig, time).world, [](const Affine& world) { return world.matrix().allFinite(); }))
      throw std::logic_error("a capture with no error has a pose that is not finite");
  }
}

void run_bvh(std::string_view bytes) {
  Validation validation = validated(bytes, "take.bvh");
  write_reports(validation.asset, validation.report);
  if (!validation.asset.rig().is_capture) return;
  if (!std::ranges::all_of(validation.report.findings, [](const Finding& each) { return each.position.has_value(); }))
    throw std::logic_error("a finding in a capture has no line");
  const bool has_error = first_error(validation.report) != nullptr;
  if (has_error == validation.asset.analysis->gaps().empty())
    throw std::logic_error("a capture has to be refused if it has an error, and only then");
  if (has_error) return;
  require_playable(validation.asset.rig());
  files.add("take.bvh", std::string(bytes));
  PlanRequest request;
  request.motion = "take.bvh";
  request.plants_feet = (bytes.size() & 1U) != 0;
  bake_mannequin(request);
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
  static constexpr auto kTargets = std::to_array<FuzzTarget>({{"glb", run_glb},
                                                              {"gltf", run_gltf},
                                                              {"fix", run_fix},
                                                              {"schema", run_schema},
                                                              {"image", run_image},
                                                              {"meshopt", run_meshopt},
                                                              {"recording", run_recording},
                                                              {"bvh", run_bvh}});
  return kTargets;
}

}  // namespace rigcheck::test
