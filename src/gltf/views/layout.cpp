#include "gltf/views/layout.hpp"

#include "base/limits.hpp"
#include "base/threads.hpp"

namespace rigcheck {
namespace {

std::optional<std::size_t> positive(JsonRef value) {
  const auto number = value.index();
  return number == 0U ? std::nullopt : number;
}

/// Finds `size` bytes at the `bufferView` and `byteOffset` of `object`, or gives null if they are not all there.
const char* locate(JsonRef object, std::size_t size, const std::vector<BufferView>& views) {
  const auto view = object["bufferView"].index_below(views.size());
  const auto offset = byte_offset(object);
  if (!view || !offset) return nullptr;
  const auto& bytes = views[*view].bytes;
  return bytes && *offset + size <= bytes->size() ? bytes->data() + *offset : nullptr;
}

std::optional<AccessorData::Sparse> locate_sparse(JsonRef sparse, const AccessorData& data,
                                                  const std::vector<BufferView>& views) {
  const auto count = positive(sparse["count"]);
  const auto type = component_type(sparse["indices"]["componentType"].index());
  if (!count || *count > data.count || !type || !is_index_type(*type)) return std::nullopt;
  const std::size_t values_size = span_of(*count, data.format.element_stride(), data.format.element_size());
  const AccessorData::Sparse result{*count, *type, locate(sparse["indices"], *count * component_size(*type), views),
                                    locate(sparse["values"], values_size, views)};
  return result.indices != nullptr && result.values != nullptr ? std::optional(result) : std::nullopt;
}

std::optional<AccessorData> locate_data(JsonRef json, const Accessor& accessor, const std::vector<BufferView>& views) {
  if (!accessor.format || !accessor.count) return std::nullopt;
  AccessorData data{*accessor.format, *accessor.count, nullptr, accessor.format->element_stride(), {}};
  if (json["bufferView"]) {
    if (!accessor.view) return std::nullopt;
    data.stride = views[*accessor.view].stride.value_or(data.stride);
    data.is_lossy = views[*accessor.view].is_lossy;
    data.first = locate(json, span_of(data.count, data.stride, data.format.element_size()), views);
    if (data.first == nullptr || data.stride < data.format.element_size()) return std::nullopt;
  } else if (data.count > limits::kUnbackedElements) {
    return std::nullopt;
  }
  if (json["sparse"]) {
    const auto sparse = locate_sparse(json["sparse"], data, views);
    if (!sparse) return std::nullopt;
    data.sparse = *sparse;
  }
  return data;
}

template <typename Item, typename Read>
std::vector<Item> read_list(JsonRef list, std::size_t threads, const Read& read) {
  std::vector<Item> items(list.size());
  run_stretches(items.size(), 4096, threads, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) read(list[i], items[i]);
  });
  return items;
}

}  // namespace

std::optional<std::size_t> byte_offset(JsonRef object) {
  const JsonRef offset = object["byteOffset"];
  return offset ? offset.index() : 0;
}

std::size_t span_of(std::size_t count, std::size_t stride, std::size_t element_size) {
  constexpr std::size_t kBeyondAnyLength = std::size_t{1} << 62U;
  return stride > 0 && count - 1 > kBeyondAnyLength / stride ? kBeyondAnyLength : (count - 1) * stride + element_size;
}

std::vector<BufferView> read_buffer_views(JsonRef root, const std::vector<std::optional<Bytes>>& buffers,
                                          std::size_t threads) {
  return read_list<BufferView>(root["bufferViews"], threads, [&](JsonRef json, BufferView& view) {
    view.buffer = json["buffer"].index_below(buffers.size());
    view.offset = byte_offset(json);
    view.length = positive(json["byteLength"]);
    const JsonRef stride = json["byteStride"];
    if (const auto bytes = stride.index(); bytes >= 4U && bytes <= 252U) view.stride = bytes;
    if (!view.buffer || !view.offset || !view.length || (stride && !view.stride)) return;
    const auto& content = buffers[*view.buffer];
    if (content && *view.offset + *view.length <= content->size())
      view.bytes = content->substr(*view.offset, *view.length);
  });
}

std::vector<Accessor> read_accessors(JsonRef root, const std::vector<BufferView>& views, std::size_t threads) {
  return read_list<Accessor>(root["accessors"], threads, [&](JsonRef json, Accessor& accessor) {
    const auto shape = element_shape(json["type"].text());
    const auto component = component_type(json["componentType"].index());
    if (shape && component) accessor.format = {*shape, *component, json["normalized"].boolean().value_or(false)};
    accessor.count = positive(json["count"]);
    accessor.view = json["bufferView"].index_below(views.size());
    accessor.offset = byte_offset(json);
    accessor.data = locate_data(json, accessor, views);
  });
}

}  // namespace rigcheck
