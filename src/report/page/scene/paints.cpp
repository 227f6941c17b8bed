#include "report/page/scene/paints.hpp"

#include <set>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/image_header.hpp"

namespace rigcheck {
namespace {

JsonRef texture_of(const Document& document, JsonRef reference) {
  return document.root()["textures"].at(reference["index"].index());
}

/// Takes the first source that can be read. KTX2 comes last, since no browser decodes it by itself.
const Resource* image_of(const Document& document, JsonRef texture) {
  for (const JsonRef owner : {texture, texture.extension("EXT_texture_webp"), texture.extension("EXT_texture_avif"),
                              texture.extension("KHR_texture_basisu")}) {
    const auto source = owner["source"].index_below(document.images.size());
    if (source && document.images[*source].bytes) return &document.images[*source];
  }
  return nullptr;
}

void write_paint(JsonBuilder& out, const Document& document, const Paint& paint) {
  constexpr std::size_t kRepeat = 10497;
  constexpr std::size_t kNearest = 9728;
  const JsonRef sampler = document.root()["samplers"].at(texture_of(document, paint.texture)["sampler"].index());
  const JsonRef transform = paint.texture.extension("KHR_texture_transform");
  const auto offset = transform["offset"].numbers<2>().value_or(std::array{0.0, 0.0});
  const auto scale = transform["scale"].numbers<2>().value_or(std::array{1.0, 1.0});
  const std::string_view mode = paint.material["alphaMode"].text();
  // White would be lost on a light page.
  const double plain = paint.image == nullptr ? 0.55 : 1;
  out.key("colour").values(paint.factor.numbers<4>().value_or(std::array{plain, plain, plain, 1.0}));
  out.key("uvTransform")
      .values(std::array{offset[0], offset[1], transform["rotation"].number().value_or(0), scale[0], scale[1]});
  out.key("wrap").values(
      std::array{sampler["wrapS"].index().value_or(kRepeat), sampler["wrapT"].index().value_or(kRepeat)});
  out.member("isPixelated", sampler["magFilter"].index() == kNearest);
  out.member("alphaMode", mode == "MASK" || mode == "BLEND" ? mode : "OPAQUE");
  out.member("alphaCutoff", paint.material["alphaCutoff"].number().value_or(0.5));
  out.member("isDoubleSided", paint.material["doubleSided"].boolean().value_or(false));
  out.member("isUnlit", paint.material.extension("KHR_materials_unlit").is_object());
}

}  // namespace

Paint::Paint(const Document& document, JsonRef primitive)
    : material(document.root()["materials"].at(primitive["material"].index())) {
  const JsonRef older = material.extension("KHR_materials_pbrSpecularGlossiness");
  factor = older ? older["diffuseFactor"] : material["pbrMetallicRoughness"]["baseColorFactor"];
  texture = older ? older["diffuseTexture"] : material["pbrMetallicRoughness"]["baseColorTexture"];
  image = image_of(document, texture_of(document, texture));
  const std::size_t set =
      texture.extension("KHR_texture_transform")["texCoord"].index().value_or(texture["texCoord"].index().value_or(0));
  if (image != nullptr) uvs = primitive["attributes"][fmt::format("TEXCOORD_{}", set)];
  // The shader of VRM avatars passes vertex colours over.
  if (!material.extension("VRMC_materials_mtoon") && !document.root().extension("VRM"))
    tints = primitive["attributes"]["COLOR_0"];
}

std::size_t PaintList::add(const Document& document, const Paint& paint) {
  const auto [entry, is_new] = indices_.try_emplace(paint.material.get(), paints_.size());
  if (is_new) paints_.emplace_back(&document, paint);
  return entry->second;
}

void PaintList::write(JsonBuilder& out, SceneDraft& draft) const {
  SceneList images;
  std::map<const Resource*, std::optional<std::size_t>> known;
  std::set<const Json*> unread;
  out.key("paints").objects(paints_, [&](const std::pair<const Document*, Paint>& entry) {
    const Paint& paint = entry.second;
    write_paint(out, *entry.first, paint);
    if (paint.image == nullptr) {
      if (paint.texture) unread.insert(texture_of(*entry.first, paint.texture).get());
      return;
    }
    const Bytes bytes = *paint.image->bytes;
    const auto [image, is_new] = known.try_emplace(paint.image);
    if (is_new && draft.reserve(bytes.size())) {
      image->second = images.add([&](JsonBuilder& members) {
        members.member("type", image_media_type(bytes));
        members.member("start", draft.add(bytes));
        members.member("size", bytes.size());
      });
    }
    if (image->second) out.member("image", *image->second);
  });
  images.write(out.key("images"));
  if (known.size() > images.size()) draft.too_large.push_back(counted(known.size() - images.size(), "texture"));
  if (!unread.empty())
    draft.left_out.push_back(
        fmt::format("Plain colour stands in for {} that could not be read.", counted(unread.size(), "texture")));
}

}  // namespace rigcheck
