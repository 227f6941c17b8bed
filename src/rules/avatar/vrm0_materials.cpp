// This rule checks that VRM 0.x's own list of material settings still pairs up with the glTF materials.
#include <set>

#include "rules/avatar/mesh_nodes.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// A mismatch says how the settings of one material fail to describe it.
struct Mismatch {
  JsonRef at;
  std::string message;
};

class MaterialPairs {
 public:
  MaterialPairs(RuleContext& context, JsonRef settings)
      : context_(context), materials_(context.root["materials"]), settings_(settings) {
    for (std::size_t i = 0; i < materials_.size(); ++i) names_.insert(materials_[i]["name"].text());
  }

  [[nodiscard]] std::optional<Mismatch> mismatch_at(std::size_t index) const {
    const JsonRef material = materials_[index];
    const JsonRef settings = settings_[index];
    auto textures = texture_mismatch(index);
    const std::string_view name = settings["name"].text();
    if (name.empty() || material["name"].text().empty() || name == material["name"].text()) return textures;
    // A material that was only renamed still has its texture, or has its old name within the new one.
    const bool shares_texture = image_of(settings["textureProperties"]["_MainTex"]) &&
                                image_of(material["pbrMetallicRoughness"]["baseColorTexture"]["index"]);
    const bool shares_name = name.starts_with(material["name"].text()) || material["name"].text().starts_with(name);
    if (!names_.contains(name) && (shares_texture || shares_name)) return textures;
    return Mismatch{settings["name"], fmt::format("{} gets the settings that were made for {}",
                                                  context_.label_of("materials", index), quote(name))};
  }

 private:
  /// Exporters repeat a texture for each way of sampling it, so textures are compared by their images.
  [[nodiscard]] std::optional<std::size_t> image_of(JsonRef reference) const {
    const JsonRef texture = context_.follow("textures", reference);
    JsonRef source = texture["source"];
    for (const char* extension : {"EXT_texture_webp", "KHR_texture_basisu"}) {
      if (!source) source = texture.extension(extension)["source"];
    }
    return source.index_below(context_.root["images"].size());
  }

  [[nodiscard]] std::optional<Mismatch> texture_mismatch(std::size_t index) const {
    const JsonRef material = materials_[index];
    // With this shader a runtime reads only the glTF material.
    if (settings_[index]["shader"].text() == "VRM_USE_GLTFSHADER") return std::nullopt;
    for (const auto& [slot, role, own] :
         {std::tuple{"_MainTex", "colour", material["pbrMetallicRoughness"]["baseColorTexture"]},
          {"_BumpMap", "normal map", material["normalTexture"]},
          {"_EmissionMap", "emission", material["emissiveTexture"]}}) {
      const JsonRef reference = settings_[index]["textureProperties"][slot];
      const auto given = image_of(reference);
      const auto expected = image_of(own["index"]);
      if (!given || !expected || given == expected) continue;
      const std::string_view name = context_.root["images"][*given]["name"].text();
      if (!name.empty() && name == context_.root["images"][*expected]["name"].text()) continue;
      return Mismatch{
          reference,
          fmt::format("{} has {} for its {}, but its VRM settings give it {}", context_.label_of("materials", index),
                      context_.label_of("images", *expected), role, context_.label_of("images", *given))};
    }
    return std::nullopt;
  }

  RuleContext& context_;
  JsonRef materials_;
  JsonRef settings_;
  std::set<std::string_view> names_;
};

std::vector<NodeIndex> nodes_drawn_with(RuleContext& context, const std::set<std::size_t>& materials) {
  std::vector<NodeIndex> nodes;
  const JsonRef meshes = context.root["meshes"];
  for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
    for (const JsonRef primitive : meshes[mesh]["primitives"]) {
      const auto material = primitive["material"].index();
      if (!material || !materials.contains(*material)) continue;
      std::ranges::copy(nodes_showing(context.rig(), mesh), std::back_inserter(nodes));
      break;
    }
  }
  return nodes;
}

}  // namespace

void check_vrm0_materials(RuleContext& context) {
  const JsonRef settings = context.root.extension("VRM")["materialProperties"];
  // With no settings at all, runtimes draw the glTF materials.
  if (settings.size() == 0) return;
  const std::size_t materials = context.root["materials"].size();
  const MaterialPairs pairs(context, settings);
  std::optional<Mismatch> first;
  std::set<std::size_t> affected;
  for (std::size_t i = 0; i < materials; ++i) {
    const auto mismatch = pairs.mismatch_at(i);
    if (mismatch || i >= settings.size()) affected.insert(i);
    if (!first) first = mismatch;
  }
  if (!first && materials == settings.size()) return;
  Finding& finding =
      materials == settings.size()
          ? context.report(Code::VRM_MATERIALS_OUT_OF_STEP, first->at, "{}", first->message)
                .with_detail(affected.size() == 1 ? ""
                                                  : fmt::format("{} materials in all are affected", affected.size()))
          : context
                .report(Code::VRM_MATERIALS_OUT_OF_STEP, settings, "the avatar has {}, but VRM settings for {}",
                        counted(materials, "material"), settings.size())
                .with_detail(first ? first->message : "");
  finding.with_subject("the avatar's materials")
      .with_count(std::max<std::size_t>(affected.size(), 1))
      .with_nodes(nodes_drawn_with(context, affected));
}

}  // namespace rigcheck
