// These rules check that each primitive has the UV sets and tangents that its materials need, and none to spare.
#include <set>

#include "gltf/views/primitive.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

struct Needs {
  std::map<std::size_t, std::string_view> uv_sets;  ///< Maps each UV set to a texture slot that samples it.
  std::set<std::size_t> fallback_uv_sets;           ///< A loader without KHR_texture_transform samples these instead.
  bool tangents = false;
  bool has_normal_map = false;
};

void add_slots(JsonRef owner, Needs& needs) {
  for (const auto& [name, slot] : distinct_members(owner)) {
    // A matcap is sampled by the normal, so it needs no UV set.
    if (!name.ends_with("Texture") || name == "matcapTexture" || !slot.is_object()) continue;
    const std::size_t own = slot["texCoord"].index().value_or(0);
    const auto overriding = slot.extension("KHR_texture_transform")["texCoord"].index();
    needs.uv_sets.emplace(overriding.value_or(own), name);
    if (overriding) needs.fallback_uv_sets.insert(own);
  }
}

Needs needs_of(const RuleContext& context, JsonRef material) {
  Needs needs;
  add_slots(material, needs);
  add_slots(material["pbrMetallicRoughness"], needs);
  for (const auto& [name, extension] : distinct_members(material["extensions"])) {
    if (context.registry.extension(name) != nullptr) add_slots(extension, needs);
  }
  needs.has_normal_map = material["normalTexture"].is_object();
  needs.tangents = needs.has_normal_map || material.extension("KHR_materials_anisotropy").is_object() ||
                   material.extension("KHR_materials_clearcoat")["clearcoatNormalTexture"].is_object();
  return needs;
}

void check_variants(RuleContext& context, JsonRef mappings) {
  std::set<std::size_t> seen;
  const std::size_t count = context.root.extension("KHR_materials_variants")["variants"].size();
  for (const JsonRef mapping : mappings) {
    for (const JsonRef variant : mapping["variants"]) {
      if (!variant.index_below(count) || seen.insert(*variant.index()).second) continue;
      context.report(Code::KHR_MATERIALS_VARIANTS_NON_UNIQUE_VARIANT, variant, "variant {} has a material here already",
                     *variant.index());
    }
  }
}

void check_primitive(RuleContext& context, JsonRef primitive, const std::vector<Needs>& all_needs) {
  const JsonRef attributes = primitive["attributes"];
  const JsonRef mappings = primitive.extension("KHR_materials_variants")["mappings"];
  check_variants(context, mappings);
  std::vector<JsonRef> references{primitive["material"]};
  for (const JsonRef mapping : mappings) references.push_back(mapping["material"]);

  std::vector<bool> sampled(PrimitiveLayout(context.document, primitive).sets(Semantic::texcoord));
  const bool has_tangents = attributes["NORMAL"] && attributes["TANGENT"];
  bool uses_tangents = false;
  for (const JsonRef reference : references) {
    const auto material = reference.index_below(all_needs.size());
    if (!material) continue;
    const Needs& needs = all_needs[*material];
    uses_tangents |= needs.tangents;
    if (needs.tangents && !has_tangents && reference.get() == primitive["material"].get()) {
      context
          .report(needs.has_normal_map ? Code::MESH_PRIMITIVE_GENERATED_TANGENT_SPACE
                                       : Code::MESH_PRIMITIVE_NO_TANGENT_SPACE,
                  reference, "its material needs normals and tangents, and it has no {}",
                  attributes["NORMAL"] ? "tangents" : "normals")
          .with_detail("that is " + context.label_of("materials", *material));
    }
    for (const std::size_t set : needs.fallback_uv_sets) {
      if (set < sampled.size()) sampled[set] = true;
    }
    for (const auto& [set, slot] : needs.uv_sets) {
      if (set < sampled.size()) {
        sampled[set] = true;
        continue;
      }
      context.report(Code::MESH_PRIMITIVE_TOO_FEW_TEXCOORDS, reference, "it has no UV set {}, which {} of {} samples",
                     set, quote(slot), context.label_of("materials", *material));
    }
  }
  if (attributes["TANGENT"] && !uses_tangents) {
    context.report(Code::UNUSED_MESH_TANGENT, attributes["TANGENT"], "no material of this primitive needs tangents");
  }
  const NamedMembers by_name(attributes);
  for (std::size_t set = 0; set < sampled.size(); ++set) {
    if (sampled[set]) continue;
    context.report(Code::UNUSED_OBJECT, by_name[fmt::format("TEXCOORD_{}", set)], "no texture samples UV set {}", set);
  }
}

}  // namespace

void check_material_needs(RuleContext& context) {
  std::vector<Needs> needs;
  for (const JsonRef material : context.root["materials"]) needs.push_back(needs_of(context, material));
  for (const JsonRef mesh : context.root["meshes"]) {
    for (const JsonRef primitive : mesh["primitives"]) check_primitive(context, primitive, needs);
  }
}

}  // namespace rigcheck
