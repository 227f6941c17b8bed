#include "gltf/edit/rigcheck_extras.hpp"

#include <limits>

#include "gltf/edit/asset_editor.hpp"
#include "json/write/builder.hpp"
#include "json/write/number.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kName = "rigcheck";

JsonRef ours_on(JsonRef owner) {
  return owner["extras"][kName];
}

std::optional<double> number_from(JsonRef value, double least) {
  const auto number = value.number();
  return number >= least && number <= std::numeric_limits<float>::max() ? number : std::nullopt;
}

void write_numbers(JsonBuilder& out, std::string_view key,
                   std::initializer_list<std::pair<std::string_view, std::optional<double>>> numbers) {
  out.key(key).object([&] {
    for (const auto& [name, number] : numbers) {
      if (number) out.member(name, *number);
    }
  });
}

bool write(AssetEditor& editor, ExtrasOwner owner, const std::invocable<JsonBuilder&> auto& write_members) {
  JsonBuilder out;
  out.object([&] { write_members(out); });
  return editor.set_extra(owner, kName, out.take());
}

}  // namespace

bool RigcheckExtras::is_baked() const {
  return static_cast<bool>(ours_on(root_));
}

bool RigcheckExtras::is_posed() const {
  return static_cast<bool>(ours_on(root_)["frame"]["posed"]);
}

RigcheckExtras::Tolerance RigcheckExtras::tolerance() const {
  const JsonRef json = ours_on(root_)["tolerance"];
  constexpr double kLeast = std::numeric_limits<float>::min();
  return {number_from(json["degrees"], kLeast), number_from(json["metres"], kLeast)};
}

RigcheckExtras::Thickness RigcheckExtras::thickness() const {
  const JsonRef json = ours_on(root_)["thickness"];
  return {number_from(json["upperLeg"], 0), number_from(json["lowerLeg"], 0), number_from(json["spine"], 0),
          number_from(json["foot"], 0)};
}

ClipOrigin RigcheckExtras::clip_origin(std::size_t animation) const {
  const JsonRef json = ours_on(root_["animations"][animation]);
  return {std::string(json["generated"].text()), std::string(json["source"].text())};
}

std::string_view RigcheckExtras::marker_role(std::size_t node) const {
  return ours_on(root_["nodes"][node])["marker"].text();
}

std::vector<std::size_t> RigcheckExtras::childless_markers() const {
  const JsonRef nodes = root_["nodes"];
  std::vector<std::size_t> markers;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (!marker_role(node).empty() && !nodes[node]["children"]) markers.push_back(node);
  }
  return markers;
}

bool RigcheckExtras::write_bake(AssetEditor& editor, const Bake& bake) {
  return write(editor, {}, [&](JsonBuilder& out) {
    out.member("format", 1);
    out.key("frame").object([&] {
      out.member("name", bake.take);
      out.key("animation").raw(bake.animation ? std::to_string(*bake.animation) : "null");
      std::string time;
      append_number(time, bake.time);
      out.key("time").raw(time);
      if (bake.is_posed) out.member("posed", true);
    });
    write_numbers(out, "tolerance", {{"degrees", bake.tolerance.degrees}, {"metres", bake.tolerance.metres}});
    if (const auto& body = bake.thickness) {
      write_numbers(
          out, "thickness",
          {{"upperLeg", body->upper_leg}, {"lowerLeg", body->lower_leg}, {"spine", body->spine}, {"foot", body->foot}});
    }
    out.key("virtualTransforms").raw(bake.virtual_transforms);
  });
}

bool RigcheckExtras::write_placement(AssetEditor& editor, std::size_t node, const Placement& placement) {
  return write(editor, {ExtrasOwner::Kind::node, node}, [&](JsonBuilder& out) {
    out.key("world").raw(placement.world);
    if (!placement.seat.empty()) out.key("seat").raw(placement.seat);
  });
}

bool RigcheckExtras::write_marker_role(AssetEditor& editor, std::size_t node, std::string_view role) {
  return write(editor, {ExtrasOwner::Kind::node, node}, [&](JsonBuilder& out) { out.member("marker", role); });
}

bool RigcheckExtras::write_clip_origin(AssetEditor& editor, std::size_t animation, const ClipOrigin& origin) {
  return write(editor, {ExtrasOwner::Kind::animation, animation}, [&](JsonBuilder& out) {
    out.member("generated", origin.kind);
    if (!origin.source.empty()) out.member("source", origin.source);
  });
}

}  // namespace rigcheck
