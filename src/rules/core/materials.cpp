// These rules find the settings and extensions of a material that conflict or have no effect.
#include <algorithm>

#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_shading_models(RuleContext& context, JsonRef material) {
  // A VRM toon material is meant to fall back on unlit.
  const auto others = std::ranges::count_if(material["extensions"].members(), [](const Json::Member& member) {
    return !text_of(member.name).starts_with("VRMC_materials_");
  });
  for (const char* name : {"KHR_materials_unlit", "KHR_materials_pbrSpecularGlossiness"}) {
    if (others < 2 || !material.extension(name).is_object()) continue;
    context.report(Code::MULTIPLE_EXTENSIONS, material.extension(name),
                   "{} replaces the shading that its other extensions add to", name);
  }
}

void check_shares_normal_uvs(RuleContext& context, JsonRef material, JsonRef slot, Code code) {
  const JsonRef normal = material["normalTexture"];
  const auto set_of = [](JsonRef texture) { return texture["texCoord"].index().value_or(0); };
  if (!slot.is_object() || !normal.is_object() || set_of(slot) == set_of(normal)) return;
  context.report(code, slot, "this map uses UV set {}, but the normal map uses set {}", set_of(slot), set_of(normal));
}

void check_volume(RuleContext& context, JsonRef material) {
  const JsonRef volume = material.extension("KHR_materials_volume");
  if (const JsonRef dispersion = material.extension("KHR_materials_dispersion"); dispersion.is_object() && !volume) {
    context.report(Code::KHR_MATERIALS_DISPERSION_NO_VOLUME, dispersion, "it has dispersion but no volume");
  }
  if (!volume.is_object()) return;
  const bool may_transmit = std::ranges::any_of(material["extensions"].members(), [&](const Json::Member& member) {
    return text_of(member.name).ends_with("_transmission") ||
           context.registry.extension(text_of(member.name)) == nullptr;
  });
  if (!may_transmit)
    context.report(Code::KHR_MATERIALS_VOLUME_NO_TRANSMISSION, volume, "it has a volume but no transmission");
  if (material["doubleSided"].boolean() == true && volume["thicknessFactor"].number() > 0.0) {
    context.report(Code::KHR_MATERIALS_VOLUME_DOUBLE_SIDED, volume, "it has a volume and is double-sided");
  }
}

void check_iridescence(RuleContext& context, JsonRef film) {
  const JsonRef least = film["iridescenceThicknessMinimum"];
  const JsonRef map = film["iridescenceThicknessTexture"];
  // The extension's default thicknesses are 100 and 400 nanometres.
  const double thickness = least.number().value_or(100);
  if (!map.is_object() && least) {
    context.report(Code::KHR_MATERIALS_IRIDESCENCE_THICKNESS_RANGE_WITHOUT_TEXTURE, least,
                   "the film has a least thickness but no thickness map");
  } else if (map.is_object() && thickness == film["iridescenceThicknessMaximum"].number().value_or(400)) {
    context.report(Code::KHR_MATERIALS_IRIDESCENCE_THICKNESS_TEXTURE_UNUSED, map,
                   "the film is {} nm thick whatever this map holds", thickness);
  }
}

void check_emission(RuleContext& context, JsonRef material) {
  const JsonRef emission = material.extension("KHR_materials_emissive_strength");
  const JsonRef strength = emission["emissiveStrength"];
  const JsonRef colour = material["emissiveFactor"];
  if (context.schema.is_sound(strength) && strength.number() != 1.0 &&
      (!colour || colour.numbers<3>() == std::array<double, 3>{})) {
    context.report(Code::KHR_MATERIALS_EMISSIVE_STRENGTH_ZERO_FACTOR, emission,
                   "its emission has a strength of {}, but is black", *strength.number());
  }
}

}  // namespace

void check_materials(RuleContext& context) {
  for (const JsonRef material : context.root["materials"]) {
    if (material["alphaCutoff"] && material["alphaMode"].text() != "MASK") {
      context.report(Code::MATERIAL_ALPHA_CUTOFF_INVALID_MODE, material["alphaCutoff"],
                     "it has an alpha cutoff, but its alpha mode is not MASK");
    }
    if (!material["extensions"]) continue;
    check_shading_models(context, material);
    check_shares_normal_uvs(context, material, material.extension("KHR_materials_anisotropy")["anisotropyTexture"],
                            Code::KHR_MATERIALS_ANISOTROPY_ANISOTROPY_TEXTURE_TEXCOORD);
    check_shares_normal_uvs(context, material, material.extension("KHR_materials_clearcoat")["clearcoatNormalTexture"],
                            Code::KHR_MATERIALS_CLEARCOAT_CLEARCOAT_NORMAL_TEXTURE_TEXCOORD);
    check_volume(context, material);
    check_iridescence(context, material.extension("KHR_materials_iridescence"));
    check_emission(context, material);
  }
}

}  // namespace rigcheck
