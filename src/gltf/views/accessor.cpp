#include "gltf/views/accessor.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <type_traits>

#include <fmt/format.h>

namespace rigcheck {
namespace {

struct NamedShape {
  std::string_view name;
  ElementShape shape;
};

constexpr auto kShapes = std::to_array<NamedShape>({{"SCALAR", {1, 1}},
                                                    {"VEC2", {2, 1}},
                                                    {"VEC3", {3, 1}},
                                                    {"VEC4", {4, 1}},
                                                    {"MAT2", {2, 2}},
                                                    {"MAT3", {3, 3}},
                                                    {"MAT4", {4, 4}}});

/// With the size known at compile time, each copy is a move or two and not a call.
template <std::size_t Size>
void gather(char* to, const char* from, std::size_t stride, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) std::memcpy(to + i * Size, from + i * stride, Size);
}

void copy_elements(char* to, const char* from, std::size_t stride, std::size_t count, const AccessorFormat& format) {
  const std::size_t column = format.shape.rows * component_size(format.component);
  const std::size_t column_stride = format.column_stride();
  const std::size_t size = format.shape.columns == 1 ? column : 0;
  if (size == 4) return gather<4>(to, from, stride, count);
  if (size == 8) return gather<8>(to, from, stride, count);
  if (size == 12) return gather<12>(to, from, stride, count);
  if (size == 16) return gather<16>(to, from, stride, count);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < format.shape.columns; ++j, to += column) {
      std::memcpy(to, from + i * stride + j * column_stride, column);
    }
  }
}

std::size_t first_sparse_position(const AccessorData::Sparse& sparse, std::size_t element) {
  std::size_t low = 0;
  for (std::size_t high = sparse.count; low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    if (sparse.index(middle) < element) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

template <typename Value, typename Convert>
std::vector<Value> read_converted(const AccessorData& data, const Convert& convert) {
  std::vector<Value> values(data.count * data.format.components());
  AccessorReader reader(data);
  visit_component_type(data.format.component, [&]<typename Component>(Component /*zero*/) {
    // The data is read a block at a time, since the reader may have to gather it in a copy.
    constexpr std::size_t kBlock = 4096;
    Value* out = values.data();
    for (std::size_t first = 0; first < data.count; first += kBlock) {
      const std::size_t count = std::min(kBlock, data.count - first);
      const auto* components = reader.read<Component>(first, count);
      out = std::transform(components, components + count * data.format.components(), out, convert);
    }
  });
  return values;
}

}  // namespace

std::optional<ComponentType> component_type(std::optional<std::size_t> code) {
  constexpr std::size_t kSignedInt = 5124;  // OpenGL has this type, but glTF does not.
  if (!code || *code < 5120 || *code > 5126 || *code == kSignedInt) return std::nullopt;
  return static_cast<ComponentType>(*code);
}

std::size_t component_size(ComponentType type) {
  return visit_component_type(type, [](auto zero) { return sizeof zero; });
}

std::optional<ElementShape> element_shape(std::string_view type_name) {
  const auto found = std::ranges::find(kShapes, type_name, &NamedShape::name);
  return found == kShapes.end() ? std::nullopt : std::optional(found->shape);
}

std::string_view shape_name(ElementShape shape) {
  return std::ranges::find(kShapes, shape, &NamedShape::shape)->name;
}

std::size_t AccessorFormat::column_stride() const {
  const std::size_t size = shape.rows * component_size(component);
  return shape.columns == 1 ? size : (size + 3) / 4 * 4;
}

std::size_t AccessorFormat::element_size() const {
  return column_stride() * (shape.columns - 1) + shape.rows * component_size(component);
}

std::string AccessorFormat::name() const {
  constexpr std::array<std::string_view, 7> kComponents{
      "signed bytes", "unsigned bytes", "signed shorts", "unsigned shorts", "", "unsigned ints", "floats"};
  return fmt::format(
      "{} of {}{}", shape_name(shape), normalized ? "normalized " : "",
      kComponents.at(static_cast<std::size_t>(component) - static_cast<std::size_t>(ComponentType::int8)));
}

std::size_t AccessorData::Sparse::index(std::size_t position) const {
  return visit_component_type(index_type, [&](auto value) {
    std::memcpy(&value, indices + position * sizeof value, sizeof value);
    return static_cast<std::size_t>(value);
  });
}

bool AccessorData::is_packed() const {
  const std::size_t alignment = component_size(format.component);
  const std::size_t size = format.components() * alignment;
  return first != nullptr && stride == size && format.element_stride() == size && sparse.count == 0 &&
         (reinterpret_cast<std::uintptr_t>(first) & (alignment - 1)) == 0;
}

const void* AccessorReader::read_packed(std::size_t first, std::size_t count) {
  const AccessorFormat& format = data_.format;
  const std::size_t size = format.components() * component_size(format.component);
  const char* start = data_.first == nullptr ? nullptr : data_.first + first * data_.stride;
  if (data_.is_packed()) return start;
  scratch_.resize(count * size);
  if (start == nullptr) {
    std::ranges::fill(scratch_, 0);
  } else {
    copy_elements(scratch_.data(), start, data_.stride, count, format);
  }
  const AccessorData::Sparse& sparse = data_.sparse;
  const std::size_t value_stride = format.element_stride();
  for (std::size_t position = first_sparse_position(sparse, first); position < sparse.count; ++position) {
    const std::size_t element = sparse.index(position);
    if (element < first || element >= first + count) break;
    copy_elements(scratch_.data() + (element - first) * size, sparse.values + position * value_stride, 0, 1, format);
  }
  return scratch_.data();
}

std::vector<float> read_floats(const AccessorData& data) {
  if (data.format.component == ComponentType::float32) {
    AccessorReader reader(data);
    const auto* first = reader.read<float>(0, data.count);
    return {first, first + data.count * data.format.components()};
  }
  return read_converted<float>(data, [&]<typename Component>(Component component) {
    const auto value = static_cast<float>(component);
    if (!data.format.normalized) return value;
    return std::max(value / static_cast<float>(std::numeric_limits<Component>::max()), -1.0F);
  });
}

std::vector<std::uint32_t> read_indices(const AccessorData& data) {
  return read_converted<std::uint32_t>(data, [](auto component) { return static_cast<std::uint32_t>(component); });
}

}  // namespace rigcheck
