// These repairs are about the file itself: its encoding, its chunks, and what it says of its buffers and images.
#include <algorithm>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/image_header.hpp"
#include "json/write/writer.hpp"
#include "ops/repairs/planners.hpp"

namespace rigcheck {
namespace {

/// Saving always writes sound JSON and sound chunks, so these repairs have no edit to make.
Offer by_saving(std::string message) {
  return {.safe = [message = std::move(message)](
                      Workshop& workshop) { return mended_if(workshop.is_first(message), message); },
          .comes_with_saving = true};
}

/// Gives, for each buffer, the byte at which the last of its views ends.
const std::vector<std::size_t>& ends_of_views(RepairInput& input) {
  return input.remember("ends of views", [&] {
    std::vector<std::size_t> ends(input.document.buffers.size());
    for (const BufferView& view : input.document.views) {
      if (view.buffer)
        ends[*view.buffer] = std::max(ends[*view.buffer], view.offset.value_or(0) + view.length.value_or(0));
    }
    return ends;
  });
}

Offer mark_data_uri(const Fault& fault, std::string_view type) {
  return {[pointer = fault.finding.pointer, uri = fault.value.text(), type](Workshop& workshop) {
    const std::string marked = fmt::format("data:{}{}", type, uri.substr(uri.find_first_of(";,")));
    return mended_if(workshop.editor.set_member(pointer, json_string(marked)),
                     fmt::format("marked the embedded data as {}", type));
  }};
}

}  // namespace

Offer plan_encoding(const Fault& /*fault*/) {
  // The JSON could be read, or there would be no planning. So the finding is about its encoding or its padding.
  return by_saving("saved the JSON as plain UTF-8");
}

Offer plan_chunks(const Fault& fault) {
  const Glb& glb = fault.input.document.glb;
  const JsonRef first = fault.root["buffers"][0];
  if (glb.cut_short && first && !first["uri"] && !glb.bin) return obstructed("the file has lost its binary chunk");
  return by_saving("wrote the chunks in order, padded, and with their true lengths");
}

Offer plan_spare_bytes(const Fault& fault) {
  const Document& document = fault.input.document;
  const bool is_in_chunk = fault.finding.code == Code::BUFFER_GLB_CHUNK_TOO_BIG;
  const std::size_t declared = fault.value["byteLength"].index().value_or(0);
  if (is_in_chunk && ends_of_views(fault.input).at(0) > declared) return plan_buffer_length(fault);
  const Bytes spare = is_in_chunk ? document.glb.bin.value().substr(declared) : document.glb.trailing;
  if (!is_padding(spare)) return obstructed("the bytes are not padding, and something may read them");
  return {[is_in_chunk, count = spare.size()](Workshop& workshop) {
    AssetStorage& storage = workshop.editor.storage();
    is_in_chunk ? storage.drop_spare_bin_bytes() : storage.drop_trailing_bytes();
    return mended_if(true, fmt::format("removed {} of padding", counted(count, "byte")));
  }};
}

Offer plan_buffer_length(const Fault& fault) {
  const Document& document = fault.input.document;
  const auto buffer = fault.is_within({"buffers", "*"}) ? fault.index(1) : document.views.at(fault.index(1)).buffer;
  if (!buffer || !document.buffers[*buffer].bytes) return {};
  const std::size_t length = document.buffers[*buffer].bytes->size();
  const std::size_t needed = ends_of_views(fault.input)[*buffer];
  // With no view to go by, a buffer that is too short may as well have been cut.
  if (needed == 0 || needed > length) return {};
  return {[pointer = fmt::format("/buffers/{}/byteLength", *buffer), length](Workshop& workshop) {
    return mended_if(workshop.editor.set_member(pointer, std::to_string(length)),
                     fmt::format("declared the {} that the buffer has", counted(length, "byte")));
  }};
}

Offer plan_media_type(const Fault& fault) {
  if (fault.finding.code == Code::BUFFER_DATA_URI_MIME_TYPE_INVALID)
    return mark_data_uri(fault, "application/octet-stream");
  if (fault.path.size() != 3 || !fault.is_within({"images", "*"})) return {};
  const Resource& image = fault.input.document.images[fault.index(1)];
  const std::string_view type = image_media_type(image.bytes.value_or(Bytes()));
  if (type.empty()) return {};
  if (fault.finding.code == Code::INVALID_URI) return mark_data_uri(fault, type);
  return {[pointer = fault.prefix(2) + "/mimeType", type](Workshop& workshop) {
    return mended_if(workshop.editor.set_member(pointer, json_string(type)), fmt::format("declared it as {}", type));
  }};
}

}  // namespace rigcheck
