#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rigcheck {

/// The values are those of glTF's `componentType`.
enum class ComponentType : std::uint16_t {
  int8 = 5120,
  uint8 = 5121,
  int16 = 5122,
  uint16 = 5123,
  uint32 = 5125,
  float32 = 5126,
};

[[nodiscard]] std::optional<ComponentType> component_type(std::optional<std::size_t> code);
[[nodiscard]] std::size_t component_size(ComponentType type);
[[nodiscard]] constexpr bool is_index_type(ComponentType type) {
  return type == ComponentType::uint8 || type == ComponentType::uint16 || type == ComponentType::uint32;
}

/// Calls `visit` with a zero of the C++ type that stands for `type`.
template <typename Visitor>
decltype(auto) visit_component_type(ComponentType type, const Visitor& visit) {
  switch (type) {
    case ComponentType::int8:
      return visit(std::int8_t{});
    case ComponentType::uint8:
      return visit(std::uint8_t{});
    case ComponentType::int16:
      return visit(std::int16_t{});
    case ComponentType::uint16:
      return visit(std::uint16_t{});
    case ComponentType::uint32:
      return visit(std::uint32_t{});
    default:
      return visit(float{});
  }
}

/// SCALAR and VECn have one column.
struct ElementShape {
  std::size_t rows = 1;
  std::size_t columns = 1;

  bool operator==(const ElementShape&) const = default;
};

[[nodiscard]] std::optional<ElementShape> element_shape(std::string_view type_name);

struct AccessorFormat {
  ElementShape shape;
  ComponentType component = ComponentType::float32;
  bool normalized = false;

  bool operator==(const AccessorFormat&) const = default;

  [[nodiscard]] std::size_t components() const { return shape.rows * shape.columns; }
  /// Whether it is a SCALAR of unsigned integers that are not normalized.
  [[nodiscard]] bool can_hold_indices() const { return components() == 1 && !normalized && is_index_type(component); }
  /// In bytes. The columns of a matrix start on multiples of 4.
  [[nodiscard]] std::size_t column_stride() const;
  /// In bytes, from the start of an element to that of the next when they are packed.
  [[nodiscard]] std::size_t element_stride() const { return column_stride() * shape.columns; }
  /// In bytes, up to the end of the last component.
  [[nodiscard]] std::size_t element_size() const;
  /// Such as "VEC3 of floats" or "VEC4 of normalized unsigned bytes".
  [[nodiscard]] std::string name() const;
};

/// Where the elements of an accessor lie. Every byte that it describes exists.
struct AccessorData {
  struct Sparse {
    std::size_t count = 0;
    ComponentType index_type = ComponentType::uint32;
    const char* indices = nullptr;
    const char* values = nullptr;

    [[nodiscard]] std::size_t index(std::size_t position) const;
  };

  AccessorFormat format;
  std::size_t count = 0;
  const char* first = nullptr;  ///< Null if the elements start as zeros.
  std::size_t stride = 0;
  Sparse sparse;
  bool is_lossy = false;  ///< Compression has rounded it, so sums and bounds hold only roughly.
  bool is_draco = false;  ///< Its encoder may have renumbered and merged the vertices, whether or not it rounded.

  /// Whether it is nothing but zeros by declaration, as when it stands in for data that an extension holds.
  [[nodiscard]] bool is_placeholder() const { return first == nullptr && sparse.count == 0; }
};

/// Hides stride, alignment, matrix padding and sparse data.
class AccessorReader {
 public:
  explicit AccessorReader(const AccessorData& data) : data_(data) {}

  /// The components of `count` elements from `first` on, packed and aligned. They lie in the file itself where its
  /// layout allows, and else stay valid until the next call. `Component` must be the accessor's component type.
  template <typename Component>
  [[nodiscard]] const Component* read(std::size_t first, std::size_t count) {
    return static_cast<const Component*>(read_packed(first, count));
  }

 private:
  const void* read_packed(std::size_t first, std::size_t count);

  AccessorData data_;
  std::vector<char> scratch_;
};

/// Every component, with normalised integers scaled to their range.
[[nodiscard]] std::vector<float> read_floats(const AccessorData& data);

/// Gives every component of an accessor of unsigned integers, such as indices or joints.
[[nodiscard]] std::vector<std::uint32_t> read_indices(const AccessorData& data);

}  // namespace rigcheck
