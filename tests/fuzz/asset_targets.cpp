// These targets take glTF assets, and the data inside them.

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "fuzz/promises.hpp"
#include "fuzz/targets.hpp"
#include "gltf/codecs/meshopt/codec.hpp"
#include "gltf/image_header.hpp"
#include "ops/bake.hpp"
#include "ops/diff.hpp"
#include "platform/process.hpp"
#include "policy/targets/load_profile.hpp"
#include "report/changes/change_formats.hpp"
#include "report/findings/writers.hpp"
#include "report/overview/overview_formats.hpp"
#include "report/page/scene/scene.hpp"
#include "report/page/sheet.hpp"
#include "report/repairs/fix_report.hpp"
#include "support/assets.hpp"
#include "support/fix_promises.hpp"

namespace rigcheck::test {
namespace {

constexpr SceneOptions kSmallScene{.room = 200'000, .frame_rate = 2};

/// Turns on the rules that need a setting.
const ValidateOptions& every_rule() {
  static const ValidateOptions kOptions = [] {
    fuzz_files().add("tight.toml", "extends = 'godot'\n[limits]\ninfluences = 2\njoints = 2\ntriangles = 1\n");
    Settings settings;
    settings.loop_patterns = {"*a*"};
    settings.targets = {load_profile(fuzz_files(), "three"), load_profile(fuzz_files(), "tight.toml")};
    ValidateOptions options;
    options.rules.policy.apply(settings);
    return options;
  }();
  return kOptions;
}

void run_validate(std::string_view bytes) {
  static const ValidateOptions kPlain;
  static_cast<void>(validated(bytes, "asset.gltf", bytes.size() % 4 == 0 ? every_rule() : kPlain));
}

void run_glb(std::string_view bytes) {
  static_cast<void>(validated(bytes, "asset.glb"));
}

/// Draco's decoder is not ours to fuzz, and is known to crash on bad data, so it runs in its sandbox.
void run_draco(std::string_view bytes) {
  static_cast<void>(
      validate(SharedBytes(std::string(bytes)), "asset.gltf", {}, {fuzz_files(), platform::system_sandbox()}));
}

void run_report(std::string_view bytes) {
  Validation validation = validated(bytes, "asset.gltf");
  const CheckedAsset& asset = validation.asset;
  AssetReport& report = validation.report;
  const auto as = [&](const auto& make_writer) {
    RunSummary summary;
    summary.add(report);
    const auto writer = make_writer({fuzz_files()});
    report.attachment = writer->attach(asset, report);
    std::string text = writer->begin();
    text += writer->add(report);
    return text + writer->end(summary);
  };
  switch (bytes.size() % 4) {
    case 0:
      require_json("the JSON report", as(json_writer));
      return require_json("the SARIF report", as(sarif_writer));
    case 1:
      for (const auto writer : {text_writer, junit_writer, github_writer}) require_harmless("a report", as(writer));
      return;
    case 2:
      // The rest of a page is the viewer, which is large and always the same.
      require_json("the sheet", sheet_json(asset, report, shown_findings(report)));
      return require_json("the scene", asset_scene(asset, report, shown_findings(report), kSmallScene).json);
    default:
      require_json("the overview", overview_json(make_overview(asset, report)));
      require_harmless("the overview", overview_text(make_overview(asset, report), false));
  }
}

BakeOptions bake_options(std::string_view bytes) {
  const auto has = [&](unsigned bit) { return (bytes.size() >> bit & 1U) != 0; };
  BakeOptions options;
  options.output = {has(2) ? "baked.glb" : "baked.gltf"};
  options.output->container = container_for_suffix(options.output->path);
  // A loose tolerance takes the same paths with fewer keys.
  options.tolerance = {2, 0.05};
  options.markers = has(0);
  options.strip = has(1);
  PlanRequest& request = options.plan;
  if (has(3) && bytes.find("pring") != bytes.npos) request.springs = {10};
  if (bytes.find("hips") == bytes.npos) return options;
  if (has(4)) request.look.emplace().point = Eigen::Vector3d(1, 1, 1);
  if (has(4) && bytes.find("OMI_seat") != bytes.npos) {
    request.seat = {"asset.gltf", std::nullopt, has(0)};
    request.thickness.is_measured = has(1);
  }
  if (has(5) && bytes.find("animations") != bytes.npos) {
    fuzz_files().add("motion.gltf", std::string(bytes));
    request.motion = "motion.gltf";
    request.plants_feet = true;
  }
  return options;
}

void run_bake(std::string_view bytes) {
  unless_refused([&] {
    const BakeOptions options = bake_options(bytes);
    const BakeResult result = bake(SharedBytes(std::string(bytes)), "asset.gltf", options, fuzz_host());
    const Validation baked = validated(result.baked->content.joined(), options.output->path);
    if (!baked.asset.document().root()) throw std::logic_error("the baked asset cannot be read");
    if (first_error(result.report) == nullptr && first_error(baked.report) != nullptr)
      throw std::logic_error("baking added an error: " + full_message(*first_error(baked.report)));
    if (bytes.size() % 3 < 2) return report_frames(result.plan, bytes.size() % 3 == 0);
    require_json("the preview", bake_scene({result}, {}, kSmallScene).json);
  });
}

void run_fix(std::string_view bytes) {
  const FixResult result = fix_and_check(std::string(bytes), "asset.gltf", (bytes.size() & 1U) != 0, fuzz_host());
  require_json("the report of fix", fix_json(result.report, ""));
  require_harmless("the report of fix", fix_text(result.report, "", {}));
}

/// The input is a list of two assets. With any other JSON, that is compared with itself.
void run_diff(std::string_view bytes) {
  const JsonTree tree(bytes);
  if (tree.fault()) return;
  const bool is_pair = tree.root().size() == 2;
  const std::string before = to_json_text(is_pair ? tree.root()[0] : tree.root());
  const std::string after = is_pair ? to_json_text(tree.root()[1]) : before;
  unless_refused([&] {
    const RigDiff changes = diff({SharedBytes(before), "a.gltf"}, {SharedBytes(after), "b.gltf"}, {}, fuzz_host());
    if (before == after && changes.is_harmed())
      throw std::logic_error("a copy has lost: " + changes_text(changes, false));
    require_json("the changes", changes_json(changes));
    require_harmless("the changes", changes_text(changes, false));
  });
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

}  // namespace

std::span<const FuzzTarget> asset_targets() {
  static constexpr auto kTargets = std::to_array<FuzzTarget>({{"gltf", run_validate},
                                                              {"glb", run_glb},
                                                              {"character", run_validate},
                                                              {"draco", run_draco},
                                                              {"report", run_report},
                                                              {"bake", run_bake},
                                                              {"fix", run_fix},
                                                              {"diff", run_diff},
                                                              {"image", run_image},
                                                              {"meshopt", run_meshopt}});
  return kTargets;
}

}  // namespace rigcheck::test
