// These rules check that each buffer has the data that it declares, and that each buffer view fits its buffer.
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_glb_uris(RuleContext& context, std::string_view list, const std::vector<Resource>& resources) {
  for (std::size_t i = 0; i < resources.size(); ++i) {
    const JsonRef uri = context.root[list][i]["uri"];
    if (!uri.string()) continue;
    context.report(Code::URI_GLB, uri, "the data is given by a URI, and is not in the file's binary chunk");
    if (resources[i].storage == Resource::Storage::data_uri) {
      context.report(Code::DATA_URI_GLB, uri, "the data is embedded as base64 text, in a binary file");
    }
  }
}

void check_buffer(RuleContext& context, std::size_t index) {
  const JsonRef json = context.root["buffers"][index];
  const Resource& buffer = context.document.buffers[index];
  const Glb& glb = context.document.glb;
  if (buffer.storage == Resource::Storage::data_uri && lower_case(buffer.media_type) != "application/octet-stream" &&
      lower_case(buffer.media_type) != "application/gltf-buffer") {
    context.report(Code::BUFFER_DATA_URI_MIME_TYPE_INVALID, json["uri"], "the embedded data is marked as {}",
                   quote(buffer.media_type));
    return;
  }
  const std::size_t declared = json["byteLength"].index().value_or(0);
  // The reader of the GLB container reports a chunk that is cut short.
  if (declared == 0 || (glb.cut_short && !json["uri"])) return;
  if (index == 0 && context.document.container == Container::binary && !json["uri"] && !glb.bin) {
    context.report(Code::BUFFER_MISSING_GLB_DATA, json,
                   "the data should be in the binary chunk, but the file has none");
  }
  if (!buffer.bytes) return;
  const std::size_t actual = buffer.bytes->size();
  const std::size_t padded = (declared + 3) / 4 * 4;
  if (actual < declared) {
    context.report(Code::BUFFER_BYTE_LENGTH_MISMATCH, json, "the data should be {} long, but is only {}",
                   counted(declared, "byte"), actual);
  } else if (buffer.storage == Resource::Storage::glb && actual > padded) {
    context.report(Code::BUFFER_GLB_CHUNK_TOO_BIG, json, "the binary chunk has {} that nothing uses",
                   counted(actual - padded, "byte"));
  }
}

void check_view(RuleContext& context, JsonRef json, const BufferView& view, JsonRef buffer) {
  if (view.stride && view.length && *view.stride > *view.length) {
    context.report(Code::BUFFER_VIEW_TOO_BIG_BYTE_STRIDE, json["byteStride"],
                   "the stride is {} bytes, but the whole view has only {}", *view.stride, *view.length);
  }
  if (view.stride && json["target"].index() == kIndexTarget) {
    context.report(Code::BUFFER_VIEW_INVALID_BYTE_STRIDE, json["byteStride"],
                   "the view holds indices, but has a stride");
  }
  const std::size_t size = buffer["byteLength"].index().value_or(0);
  if (size == 0 || !view.offset) return;
  if (*view.offset >= size) {
    context.report(Code::BUFFER_VIEW_TOO_LONG, json["byteOffset"], "the view starts at byte {}, but {} has only {}",
                   *view.offset, context.label_of("buffers", *view.buffer), size);
  } else if (view.length && *view.offset + *view.length > size) {
    context.report(Code::BUFFER_VIEW_TOO_LONG, json["byteLength"], "the view ends at byte {}, but {} has only {}",
                   *view.offset + *view.length, context.label_of("buffers", *view.buffer), size);
  }
}

}  // namespace

void check_buffers(RuleContext& context) {
  const Document& document = context.document;
  if (document.container == Container::binary) {
    check_glb_uris(context, "buffers", document.buffers);
    check_glb_uris(context, "images", document.images);
  }
  for (std::size_t i = 0; i < document.buffers.size(); ++i) check_buffer(context, i);
  const JsonRef buffers = context.root["buffers"];
  const JsonRef views = context.root["bufferViews"];
  for (std::size_t i = 0; i < document.views.size(); ++i)
    check_view(context, views[i], document.views[i], buffers.at(document.views[i].buffer));
}

}  // namespace rigcheck
