// gltf/views/ gives typed, read-only views of an asset's JSON and binary data: accessors, buffer views, primitives and
// the node tree. They work on a faulty asset and report nothing themselves. What is faulty is absent from a view, and
// every byte that a view points to exists, so its reader needs no bounds checks.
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

/// SCALAR and the VEC types have one column.
struct ElementShape {
  std::size_t rows = 1;
  std::size_t columns = 1;

  bool operator==(const ElementShape&) const = default;
};

[[nodiscard]] std::optional<ElementShape> element_shape(std::string_view type_name);
/// Gives a name such as "VEC3". The shape has to be one that glTF has.
[[nodiscard]] std::string_view shape_name(ElementShape shape);

struct AccessorFormat {
  ElementShape shape;
  ComponentType component = ComponentType::float32;
  bool normalized = false;

  bool operator==(const AccessorFormat&) const = default;

  [[nodiscard]] std::size_t components() const { return shape.rows * shape.columns; }
  /// Says whether the format is a SCALAR of unsigned integers that are not normalised.
  [[nodiscard]] bool can_hold_indices() const { return components() == 1 && !normalized && is_index_type(component); }
  /// Gives the bytes from one column to the next. The columns of a matrix start on multiples of 4.
  [[nodiscard]] std::size_t column_stride() const;
  /// Gives the bytes from the start of an element to that of the next when they are packed.
  [[nodiscard]] std::size_t element_stride() const { return column_stride() * shape.columns; }
  /// Gives the bytes from the start of an element to the end of its last component.
  [[nodiscard]] std::size_t element_size() const;
  /// Gives a name such as "VEC3 of floats" or "VEC4 of normalized unsigned bytes".
  [[nodiscard]] std::string name() const;
};

/// Says where the elements of an accessor lie. Every byte that it describes exists.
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
  const char* first = nullptr;  ///< The pointer is null if the elements are zeros until sparse values replace them.
  std::size_t stride = 0;
  Sparse sparse;
  bool is_lossy = false;  ///< Compression has rounded the data, so sums and bounds hold only roughly.
  bool is_draco = false;  ///< Draco may have renumbered and merged the vertices, whether or not it rounded them.

  /// Says whether the accessor is declared as all zeros, as when it stands in for data that an extension holds.
  [[nodiscard]] bool is_placeholder() const { return first == nullptr && sparse.count == 0; }
  /// Says whether the components lie one after another and aligned, so that they can be read in place.
  [[nodiscard]] bool is_packed() const;
};

/// Reads the elements of an accessor, and hides their stride, alignment, matrix padding and sparse data.
class AccessorReader {
 public:
  explicit AccessorReader(const AccessorData& data) : data_(data) {}

  /// Gives the components of `count` elements from `first` on, packed and aligned. They lie in the file itself if its
  /// layout allows, and otherwise last until the next call. `Component` must be the accessor's component type.
  template <typename Component>
  [[nodiscard]] const Component* read(std::size_t first, std::size_t count) {
    return static_cast<const Component*>(read_packed(first, count));
  }

 private:
  const void* read_packed(std::size_t first, std::size_t count);

  AccessorData data_;
  std::vector<char> scratch_;
};

/// Gives every component, with normalised integers scaled to lie from 0 to 1, or from -1 to 1 if they are signed.
[[nodiscard]] std::vector<float> read_floats(const AccessorData& data);

/// Gives every component of an accessor of unsigned integers, such as indices or joints.
[[nodiscard]] std::vector<std::uint32_t> read_indices(const AccessorData& data);

}  // namespace rigcheck
