#pragma once

#include <optional>
#include <vector>

#include "base/io/bytes.hpp"
#include "gltf/views/accessor.hpp"
#include "json/json.hpp"

namespace rigcheck {

/// A buffer view as declared; what is faulty in the JSON is absent here.
struct BufferView {
  std::optional<std::size_t> buffer;
  std::optional<std::size_t> offset;
  std::optional<std::size_t> length;
  std::optional<std::size_t> stride;
  std::optional<Bytes> bytes;  ///< Absent unless all of them can be read. Decoded, if they are compressed.
  bool is_lossy = false;
};

/// An accessor as declared; what is faulty in the JSON is absent here.
struct Accessor {
  std::optional<AccessorFormat> format;
  std::optional<std::size_t> count;
  std::optional<std::size_t> view;
  std::optional<std::size_t> offset;
  std::optional<AccessorData> data;  ///< Absent unless all of it can be read.
};

/// `buffers` holds the content of each buffer that could be read.
[[nodiscard]] std::vector<BufferView> read_buffer_views(JsonRef root, const std::vector<std::optional<Bytes>>& buffers);
[[nodiscard]] std::vector<Accessor> read_accessors(JsonRef root, const std::vector<BufferView>& views);

/// An absent `byteOffset` is 0; a faulty one gives nothing.
[[nodiscard]] std::optional<std::size_t> byte_offset(JsonRef object);

/// The bytes that `count` elements span, at least one. Saturates, so that it can be compared with any length.
[[nodiscard]] std::size_t span_of(std::size_t count, std::size_t stride, std::size_t element_size);

}  // namespace rigcheck
