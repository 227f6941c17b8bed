// These rules check that the settings of each camera and punctual light fit its type and each other.
#include <numbers>

#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_projection(RuleContext& context, JsonRef projection) {
  const auto sound = [&](std::string_view name) {
    return context.schema.is_sound(projection[name]) ? projection[name].number() : std::nullopt;
  };
  if (sound("zfar") && sound("znear") && sound("zfar") <= sound("znear")) {
    context.report(Code::CAMERA_ZFAR_LEQUAL_ZNEAR, projection, "the far clip is at {} and the near clip at {}",
                   length_text(*sound("zfar")), length_text(*sound("znear")));
  }
  if (sound("yfov") >= std::numbers::pi) {
    context.report(Code::CAMERA_YFOV_GEQUAL_PI, projection, "the field of view is {:g} radians, which is 180° or more",
                   *sound("yfov"));
  }
  for (const auto& [name, side] : {std::pair{"xmag", "width"}, {"ymag", "height"}}) {
    const double size = sound(name).value_or(1);
    if (size == 0) context.report(Code::CAMERA_XMAG_YMAG_ZERO, projection[name], "its view has no {}", side);
    if (size < 0) context.report(Code::CAMERA_XMAG_YMAG_NEGATIVE, projection[name], "its view has a negative {}", side);
  }
}

/// Reports an object that lacks the property which its `type` names.
void require_settings(RuleContext& context, JsonRef object, std::string_view type) {
  if (object[type]) return;
  context.report(Code::UNDEFINED_PROPERTY, object, "its type is \"{0}\", but it has no \"{0}\" settings", type)
      .with_help(fmt::format("add a \"{}\" object", type));
}

void check_light(RuleContext& context, JsonRef light) {
  const std::string_view type = light["type"].text();
  if (type == "directional" && light["range"])
    context.report(Code::EXTRA_PROPERTY, light["range"], "a directional light has no range");
  if (type != "spot") {
    if (light["spot"]) context.report(Code::EXTRA_PROPERTY, light["spot"], "only a spot light has a cone");
    return;
  }
  require_settings(context, light, type);
  const JsonRef cone = light["spot"];
  const double inner = cone["innerConeAngle"].number().value_or(0);
  const double outer = cone["outerConeAngle"].number().value_or(std::numbers::pi / 4);
  if (!context.schema.is_sound(cone) || outer > inner) return;
  constexpr double kDegrees = 180 / std::numbers::pi;
  context.report(Code::KHR_LIGHTS_PUNCTUAL_LIGHT_SPOT_ANGLES, cone["outerConeAngle"] ? cone["outerConeAngle"] : cone,
                 "the outer cone is {:.4g}°, and the inner one {:.4g}°", outer * kDegrees, inner * kDegrees);
}

}  // namespace

void check_cameras_and_lights(RuleContext& context) {
  for (const JsonRef camera : context.root["cameras"]) {
    if (camera["perspective"] && camera["orthographic"]) {
      context.report(Code::ONE_OF_MISMATCH, camera, "it has both perspective and orthographic settings")
          .with_help("keep those that its type names");
    }
    const std::string_view type = camera["type"].text();
    if (type != "perspective" && type != "orthographic") continue;
    require_settings(context, camera, type);
    check_projection(context, camera[type]);
  }
  for (const JsonRef light : context.root.extension("KHR_lights_punctual")["lights"]) check_light(context, light);
}

}  // namespace rigcheck
