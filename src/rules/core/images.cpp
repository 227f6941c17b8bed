// These rules check the header of each image, and that its type is what the image and its textures declare.
#include <bit>

#include "gltf/image_header.hpp"
#include "rules/core/data/use_checks.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_features(RuleContext& context, JsonRef json, const ImageHeader& header) {
  if (!std::has_single_bit(header.width) || !std::has_single_bit(header.height)) {
    context.report(Code::IMAGE_NPOT_DIMENSIONS, json, "it is {} by {} pixels", header.width, header.height);
  }
  std::vector<std::string> features;
  if (header.primaries == "custom" || header.transfer == "custom") features.emplace_back("a colour profile of its own");
  if (!header.has_square_pixels) features.emplace_back("pixels that are not square");
  if (header.is_animated) features.emplace_back("animation");
  if (!features.empty())
    context.report(Code::IMAGE_FEATURES_UNSUPPORTED, json, "it has {}, which engines ignore", listed(features));
}

/// Gives the media type of the image's content, or an empty string if the content is faulty.
std::string_view check_content(RuleContext& context, JsonRef json, const Resource& image) {
  const std::string_view type = image_media_type(*image.bytes);
  if (image.storage == Resource::Storage::data_uri && lower_case(image.media_type) != type) {
    context
        .report(Code::INVALID_URI, json["uri"], "the embedded data is marked as {}, but is {}", quote(image.media_type),
                type.empty() ? "no known kind of image" : type)
        .with_help("save the image as PNG or JPEG, and export again");
    return "";
  }
  if (type.empty()) {
    context.report(Code::IMAGE_UNRECOGNIZED_FORMAT, json, "it is not PNG, JPEG, WebP or KTX2")
        .with_unchecked("images of unknown formats");
    return "";
  }
  const auto header = read_image_header(*image.bytes);
  if (const auto* fault = std::get_if<ImageFault>(&header)) {
    if (fault->reason.empty()) {
      context.report(Code::IMAGE_UNEXPECTED_EOS, json, "it ends too soon, after {}",
                     counted(image.bytes->size(), "byte"));
    } else {
      context.report(Code::IMAGE_DATA_INVALID, json, "it cannot be used as {}: {}", type, fault->reason);
    }
    return "";
  }
  if (const std::string_view needed = image_extension_for(type);
      !needed.empty() && !context.document.uses_extension(needed)) {
    context.report(Code::IMAGE_NON_ENABLED_MIME_TYPE, json, "it is {}, which needs {}", type, needed);
  }
  if (const auto declared = json["mimeType"].string(); declared && declared != type) {
    context.report(Code::IMAGE_MIME_TYPE_INVALID, json["bufferView"] ? json["bufferView"] : json["uri"],
                   "it is declared as {}, but is {}", quote(*declared), type);
  }
  check_features(context, json, std::get<ImageHeader>(header));
  return type;
}

}  // namespace

void check_images(RuleContext& context) {
  const Document& document = context.document;
  std::vector<std::string_view> types;
  for (const JsonRef json : context.root["images"]) {
    const Resource& image = document.images[types.size()];
    const auto view = json["bufferView"].index_below(document.views.size());
    check_view_use(context, view, json["bufferView"], DataRole::image);
    if (view && document.views[*view].stride) {
      context.report(Code::IMAGE_BUFFER_VIEW_WITH_BYTESTRIDE, json["bufferView"],
                     "it lies in a buffer view with a stride");
    }
    const std::string_view found = image.bytes ? check_content(context, json, image) : "";
    types.push_back(json["mimeType"].string().value_or(found));
  }
  for (const JsonRef texture : context.root["textures"]) {
    for (const std::string_view wanted : {"image/png or image/jpeg", "image/webp", "image/ktx2"}) {
      const std::string_view extension = image_extension_for(wanted);
      const JsonRef source = (extension.empty() ? texture : texture.extension(extension))["source"];
      const auto image = source.index_below(types.size());
      if (!image || types[*image].empty()) continue;
      const std::string_view type = types[*image];
      if (extension.empty() ? type == "image/png" || type == "image/jpeg" : type == wanted) continue;
      context.report(Code::TEXTURE_INVALID_IMAGE_MIME_TYPE, source, "{} is {}, but this source must be {}",
                     context.label_of("images", *image), quote(type), wanted);
    }
  }
}

}  // namespace rigcheck
