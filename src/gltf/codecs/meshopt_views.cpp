#include <algorithm>

#include <fmt/format.h>

#include "findings/codes.hpp"
#include "gltf/codecs/compression.hpp"
#include "gltf/codecs/meshopt_codec.hpp"

namespace rigcheck {
namespace {

std::string_view extension_name(JsonRef owner) {
  return owner.extension("KHR_meshopt_compression") ? "KHR_meshopt_compression" : "EXT_meshopt_compression";
}

/// Gives a stream that has no bytes yet, or nothing if the settings have a fault that the schema check reports.
std::optional<MeshoptStream> read_settings(JsonRef json) {
  const MeshoptStream stream{{},
                             json["count"].index().value_or(0),
                             json["byteStride"].index().value_or(0),
                             json["mode"].text(),
                             json["filter"] ? json["filter"].text() : "NONE"};
  const bool knows_mode = stream.mode == "ATTRIBUTES" || stream.mode == "TRIANGLES" || stream.mode == "INDICES";
  constexpr auto kFilters =
      std::to_array<std::string_view>({"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"});
  const bool has_sizes = stream.count > 0 && stream.stride >= 2 && stream.stride <= 256;
  return knows_mode && has_sizes && std::ranges::count(kFilters, stream.filter) > 0 ? std::optional(stream)
                                                                                    : std::nullopt;
}

std::optional<std::string> layout_fault(const MeshoptStream& stream, const BufferView& view) {
  const std::size_t stride = stream.stride;
  if (view.stride && view.stride != stride)
    return fmt::format("its stride is {}, but that of the view is {}", stride, *view.stride);
  if (view.length != stream.count * stride) {
    return fmt::format("it decodes to {} bytes, but the view has {}", stream.count * stride, view.length.value_or(0));
  }
  if (stream.mode == "TRIANGLES" && stream.count % 3 != 0)
    return fmt::format("{} indices do not make whole triangles", stream.count);
  if (stream.mode != "ATTRIBUTES") {
    if (stride != 2 && stride != 4) return fmt::format("an index takes 2 or 4 bytes, not {}", stride);
    return stream.filter == "NONE" ? std::nullopt : std::optional<std::string>("indices take no filter");
  }
  if (stride % 4 != 0) return fmt::format("its stride of {} is not a multiple of 4", stride);
  const bool takes_four_components = stream.filter == "OCTAHEDRAL" || stream.filter == "COLOR";
  if ((takes_four_components && stride > 8) || (stream.filter == "QUATERNION" && stride != 8)) {
    return fmt::format("the {} filter cannot have a stride of {}", stream.filter, stride);
  }
  return std::nullopt;
}

void decode_view(Document& document, JsonRef json, const std::string& pointer, BufferView& view, Findings& findings) {
  auto stream = read_settings(json);
  const auto buffer = json["buffer"].index_below(document.buffers.size());
  const auto offset = byte_offset(json);
  const std::size_t length = json["byteLength"].index().value_or(0);
  if (!stream || !buffer || !offset || length == 0 || !view.length) return;
  auto fault = layout_fault(*stream, view);
  const auto declared = document.root()["buffers"][*buffer]["byteLength"].index();
  if (!fault && declared && *offset + length > *declared) {
    fault = fmt::format("it ends at byte {}, but its buffer has only {}", *offset + length, *declared);
  }
  if (fault) {
    findings.add(Code::MESHOPT_LAYOUT_INVALID, pointer, "the meshopt data cannot be decoded: " + *fault);
    return;
  }
  const auto& source = document.buffers[*buffer].bytes;
  if (!source || *offset + length > source->size()) return;
  stream->bytes = source->substr(*offset, length);
  const std::span<char> out = document.decoded.allocate(stream->count, stream->stride);
  if (const auto failure =
          out.empty() ? DecodeFault{DecodeFault::Kind::too_large, ""} : decode_meshopt(*stream, out.data())) {
    report_decode_fault(*failure, "meshopt", pointer, findings);
    return;
  }
  view.bytes = Bytes(out.data(), out.size());
  view.is_lossy = stream->filter != "NONE";
}

}  // namespace

JsonRef meshopt_extension(JsonRef owner) {
  return owner["extensions"] ? owner.extension(extension_name(owner)) : JsonRef();
}

void decode_meshopt_views(Document& document, Findings& findings) {
  const JsonRef views = document.root()["bufferViews"];
  for (std::size_t i = 0; i < views.size(); ++i) {
    if (const JsonRef json = meshopt_extension(views[i])) {
      decode_view(document, json, fmt::format("/bufferViews/{}/extensions/{}", i, extension_name(views[i])),
                  document.views[i], findings);
    }
  }
}

}  // namespace rigcheck
