// These rules check the parts of VRM that need no pose: thumbnails, expressions, look-at ranges and plane colliders.
#include <algorithm>
#include <cmath>
#include <set>

#include "gltf/image_header.hpp"
#include "gltf/views/primitive.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_has_vrm_data(RuleContext& context) {
  const std::string suffix = lower_case(context.document.path.extension().string());
  const auto has = [&](std::string_view name) { return context.schema.extensions.contains(name); };
  if (suffix == ".vrm" && !has("VRMC_vrm") && !has("VRM")) {
    context.report(Code::VRM_EXTENSION_MISSING, context.root, "this .vrm file has no VRM data, so it is not an avatar");
  } else if (suffix == ".vrma" && !has("VRMC_vrm_animation")) {
    context.report(Code::VRM_EXTENSION_MISSING, context.root,
                   "this .vrma file has no VRM animation data, so nothing says which bone is which");
  }
}

void check_thumbnail(RuleContext& context, JsonRef reference) {
  const auto index = reference.index_below(context.document.images.size());
  if (!index) return;
  const Bytes bytes = context.document.images[*index].bytes.value_or("");
  const auto read = read_image_header(bytes);
  const auto* header = std::get_if<ImageHeader>(&read);
  if (header == nullptr) return;
  const std::string_view type = image_media_type(bytes);
  if (header->width == header->height && (type == "image/png" || type == "image/jpeg")) return;
  context.report(Code::VRM_THUMBNAIL_INVALID, reference, "the thumbnail is {}, {} by {} pixels", type, header->width,
                 header->height);
}

/// Reports a morph target that the mesh lacks. Gives the finding, or null if there is none.
Finding* check_morph_target(RuleContext& context, JsonRef target, std::size_t mesh) {
  const std::size_t count = morph_target_count(context.root["meshes"][mesh]);
  if (!context.schema.is_sound(target) || target.index_below(count)) return nullptr;
  return &context.report(Code::EXPRESSION_MORPH_MISSING, target, "it is bound to morph target {} of {}, which has {}",
                         *target.number(), context.label_of("meshes", mesh),
                         count == 0 ? "none" : fmt::format("only 0 to {}", count - 1));
}

void check_expressions(RuleContext& context, JsonRef expressions) {
  for (const char* kind : {"preset", "custom"}) {
    for (const auto& [name, expression] : distinct_members(expressions[kind])) {
      for (const JsonRef bind : expression["morphTargetBinds"]) {
        const JsonRef node = context.follow("nodes", bind["node"]);
        if (context.follow("meshes", node["mesh"])) check_morph_target(context, bind["index"], *node["mesh"].index());
        if (!node || node["mesh"]) continue;
        context.report(Code::EXPRESSION_MORPH_MISSING, bind["node"], "it is bound to {}, which has no mesh",
                       context.label_of("nodes", *bind["node"].index()));
      }
    }
  }
}

void check_custom_names(RuleContext& context, JsonRef expressions) {
  for (const char* preset : {"happy", "angry", "sad", "relaxed", "surprised", "aa", "ih", "ou", "ee", "oh", "blink",
                             "blinkLeft", "blinkRight", "lookUp", "lookDown", "lookLeft", "lookRight", "neutral"}) {
    const JsonRef custom = expressions["custom"][preset];
    if (custom)
      context.report(Code::EXPRESSION_NAME_RESERVED, custom,
                     "it is a custom expression, but that is the name of a preset");
  }
}

void check_vrm0_expressions(RuleContext& context, JsonRef groups) {
  std::set<std::optional<std::size_t>> shown;
  for (const JsonRef node : context.root["nodes"]) shown.insert(node["mesh"].index());
  for (const JsonRef group : groups) {
    for (const JsonRef bind : group["binds"]) {
      if (!context.follow("meshes", bind["mesh"])) continue;
      const std::size_t mesh = *bind["mesh"].index();
      if (!shown.contains(mesh)) {
        context.report(Code::EXPRESSION_MESH_UNUSED, bind["mesh"],
                       "it is bound to {}, which no node shows, so three-vrm cannot find it",
                       context.label_of("meshes", mesh));
      } else if (Finding* finding = check_morph_target(context, bind["index"], mesh)) {
        finding->severity = Severity::warning;
        finding->detail = "three-vrm skips the bind";
      }
    }
  }
}

void check_eye_ranges(RuleContext& context, JsonRef owner, std::string_view input_name) {
  for (const auto& [name, range] : distinct_members(owner)) {
    if (range[input_name].number() != 0.0) continue;
    context.report(Code::LOOK_AT_RANGE_ZERO, range[input_name],
                   "the look-at range {} has an input limit of 0°, which older UniVRM divides by", quote(name));
  }
}

void check_plane_colliders(RuleContext& context) {
  // This allowance passes a normal that was typed with two decimals.
  constexpr double kRounding = 0.01;
  const JsonRef colliders = context.root.extension("VRMC_springBone")["colliders"];
  for (std::size_t i = 0; i < colliders.size(); ++i) {
    const JsonRef json = colliders[i].extension("VRMC_springBone_extended_collider")["shape"]["plane"]["normal"];
    const auto normal = json.numbers<3>();
    if (!normal || context.schema.is_faulty(json)) continue;
    const auto [x, y, z] = *normal;
    const double length = std::hypot(x, y, z);
    if (std::abs(length - 1) <= kRounding) continue;
    const auto node = colliders[i]["node"].index_below(context.tree.size());
    Finding& finding = context
                           .report(Code::SPRING_PLANE_NORMAL_INVALID, json,
                                   "the normal of its plane has length {:.4g}, but must have length 1", length)
                           .with_subject(node ? "the spring collider on " + context.label_of("nodes", *node)
                                              : label("spring collider", "", i));
    if (!std::isnormal(length)) continue;
    finding.help = fmt::format("scale it to length 1: [{:.4g}, {:.4g}, {:.4g}]", x / length, y / length, z / length);
    finding.amendment = {Amendment::Kind::replace, fmt::format("[{},{},{}]", x / length, y / length, z / length)};
  }
}

}  // namespace

void check_vrm(RuleContext& context) {
  check_has_vrm_data(context);
  const JsonRef avatar = context.root.extension("VRMC_vrm");
  check_thumbnail(context, avatar["meta"]["thumbnailImage"]);
  check_expressions(context, avatar["expressions"]);
  check_custom_names(context, avatar["expressions"]);
  check_custom_names(context, context.root.extension("VRMC_vrm_animation")["expressions"]);
  check_eye_ranges(context, avatar["lookAt"], "inputMaxValue");
  check_plane_colliders(context);
  if (const JsonRef old = context.root.extension("VRM")) {
    check_vrm0_expressions(context, old["blendShapeMaster"]["blendShapeGroups"]);
    check_eye_ranges(context, old["firstPerson"], "xRange");
  }
}

}  // namespace rigcheck
