#pragma once

#include <optional>
#include <vector>

#include "base/io/bytes.hpp"
#include "gltf/views/accessor.hpp"
#include "json/json.hpp"

namespace rigcheck {

// A buffer view's `target` has one of these two values.
inline constexpr std::size_t kVertexTarget = 34962;
inline constexpr std::size_t kIndexTarget = 34963;

/// Holds a buffer view as it is declared. What is faulty in the JSON is absent here.
struct BufferView {
  std::optional<std::size_t> buffer;
  std::optional<std::size_t> offset;
  std::optional<std::size_t> length;
  std::optional<std::size_t> stride;
  std::optional<Bytes> bytes;  ///< The bytes are absent unless all can be read. Compressed ones have been decoded.
  bool is_lossy = false;
};

/// Holds an accessor as it is declared. What is faulty in the JSON is absent here.
struct Accessor {
  std::optional<AccessorFormat> format;
  std::optional<std::size_t> count;
  std::optional<std::size_t> view;
  std::optional<std::size_t> offset;
  std::optional<AccessorData> data;  ///< The data is absent unless all of it can be read.
};

/// `buffers` holds the content of each buffer that could be read.
[[nodiscard]] std::vector<BufferView> read_buffer_views(JsonRef root, const std::vector<std::optional<Bytes>>& buffers,
                                                        std::size_t threads);
[[nodiscard]] std::vector<Accessor> read_accessors(JsonRef root, const std::vector<BufferView>& views,
                                                   std::size_t threads);

/// An absent `byteOffset` is 0; a faulty one gives nothing.
[[nodiscard]] std::optional<std::size_t> byte_offset(JsonRef object);

/// Gives the bytes that `count` elements span, where `count` is at least 1. The result saturates and does not overflow,
/// so it can be compared with any length.
[[nodiscard]] std::size_t span_of(std::size_t count, std::size_t stride, std::size_t element_size);

}  // namespace rigcheck
