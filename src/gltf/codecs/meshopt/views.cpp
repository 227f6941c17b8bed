#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "findings/codes.hpp"
#include "gltf/codecs/compression.hpp"
#include "gltf/codecs/meshopt/codec.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kNewerName = "KHR_meshopt_compression";

std::string_view extension_name(JsonRef owner) {
  return owner.extension(kNewerName) ? kNewerName : "EXT_meshopt_compression";
}

template <typename Choice, std::size_t N>
std::optional<Choice> choice_named(std::string_view name, const std::array<std::string_view, N>& names) {
  const auto place = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
  return place < N ? std::optional(static_cast<Choice>(place)) : std::nullopt;
}

/// Gives a stream that has no bytes yet, or nothing if the settings have a fault that the schema check reports.
std::optional<MeshoptStream> read_settings(JsonRef json) {
  constexpr auto kModes = std::to_array<std::string_view>({"ATTRIBUTES", "TRIANGLES", "INDICES"});
  constexpr auto kFilters =
      std::to_array<std::string_view>({"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"});
  const auto mode = choice_named<MeshoptMode>(json["mode"].text(), kModes);
  const auto filter = choice_named<MeshoptFilter>(json["filter"] ? json["filter"].text() : "NONE", kFilters);
  const std::size_t count = json["count"].index().value_or(0);
  const std::size_t stride = json["byteStride"].index().value_or(0);
  if (!mode || !filter || count == 0 || stride < 2 || stride > 256) return std::nullopt;
  return MeshoptStream{{}, count, stride, *mode, *filter};
}

std::optional<std::string> layout_fault(const MeshoptStream& stream, const BufferView& view) {
  const std::size_t stride = stream.stride;
  if (view.stride && view.stride != stride)
    return fmt::format("its stride is {}, but that of the view is {}", stride, *view.stride);
  if (view.length != stream.count * stride) {
    return fmt::format("it decodes to {} bytes, but the view has {}", stream.count * stride, view.length.value_or(0));
  }
  return meshopt_settings_fault(stream);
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
  if (stream->mode == MeshoptMode::attributes && stream->bytes.starts_with('\xA1') && !pointer.ends_with(kNewerName)) {
    findings
        .add(Code::COMPRESSED_DATA_INVALID, pointer,
             fmt::format("the meshopt data has bitstream version 1, which only {} allows", kNewerName))
        .with_help(fmt::format("compress it again with version 0, or rename the extension to {}", kNewerName));
  }
  const std::span<char> out = document.decoded.allocate(stream->count, stream->stride);
  if (const auto failure =
          out.empty() ? DecodeFault{DecodeFault::Kind::too_large, ""} : decode_meshopt(*stream, out.data())) {
    report_decode_fault(*failure, "meshopt", pointer, findings);
    return;
  }
  view.bytes = Bytes(out.data(), out.size());
  view.is_lossy = stream->filter != MeshoptFilter::none;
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
