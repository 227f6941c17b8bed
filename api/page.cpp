// These operations serve gltf-rigcheck.html. They are no part of the npm package's functions.
#include <set>

#include "api/operations.hpp"
#include "api/wording.hpp"
#include "ops/bake.hpp"
#include "ops/validate.hpp"
#include "report/page/scene/scene.hpp"
#include "report/page/sheet.hpp"

namespace rigcheck::api {
namespace {

/// The scene is not stored, so only the browser's memory bounds it.
constexpr SceneOptions kSceneOptions{.room = 400'000'000, .frame_rate = 60};

/// Lists the files that the asset's URIs lead to and that gave no data, by their paths from the asset's folder.
std::set<std::string> missing_files(const Document& document) {
  std::set<std::string> missing;
  for (const auto* resources : {&document.buffers, &document.images}) {
    for (const Resource& resource : *resources) {
      if (!resource.bytes && !resource.file.empty()) missing.insert(resource.file.lexically_normal().string());
    }
  }
  return missing;
}

/// Gives the scene's JSON, and writes its data in the place of an asset.
std::string handed_out(PageScene scene, const Results& results) {
  results.asset.write(scene.data);
  return std::move(scene.json);
}

}  // namespace

std::string run_sheet(const Request& request, const Results& /*results*/) {
  const Validation checked = validated(request, Options(request.options, {"targets"}));
  const Rig& rig = checked.asset.rig();
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.key("sheet").raw(sheet_json(checked.asset, checked.report, shown_findings(checked.report)));
    out.key("missing").values(missing_files(checked.asset.document()));
    out.key("contents").object([&] {
      out.member("hasMesh", checked.asset.document().root()["meshes"].size() > 0);
      out.member("isCharacter", !rig.skins.empty() || rig.humanoid.has_value());
      out.member("clips", rig.clips().size());
      out.member("springs", rig.avatar.springs.size());
      out.key("seats").objects(rig.seats, [&](const Seat& seat) {
        out.member("node", seat.node);
        out.member("name", node_name(rig, seat.node));
      });
    });
  });
  return out.take();
}

std::string run_scene(const Request& request, const Results& results) {
  const auto [asset, report] = validated(request, Options(request.options, {"targets"}));
  return handed_out(asset_scene(asset, report, shown_findings(report), kSceneOptions), results);
}

std::string run_preview(const Request& request, const Results& results) {
  const Options options(request.options, {"motion", "plantFeet", "sit", "seat", "sitArms", "thickness", "springs"});
  const Path& path = request.assets.at(0);
  BakeOptions settings;
  settings.root = "/";
  settings.plan = read_plan(options);
  const BakeResult result = bake(request.host.files.read(path), path, settings, request.host);
  const BakePreview preview{result, [&](const Note& note) { return worded(note, request.reader); }};
  return handed_out(bake_scene(preview, {}, kSceneOptions), results);
}

}  // namespace rigcheck::api
