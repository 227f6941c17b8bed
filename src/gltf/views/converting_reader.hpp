#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <type_traits>
#include <vector>

#include "gltf/views/accessor.hpp"

namespace rigcheck {

/// Reads an accessor as numbers of one type, whatever type it stores. Data that has that type already is not copied.
template <typename Number>
class ConvertingReader {
 public:
  explicit ConvertingReader(const AccessorData& data) : format_(data.format), reader_(data) {}

  /// Gives the components of `count` elements from `first` on, which last until the next call. If they are read as
  /// floats, normalised integers are scaled.
  [[nodiscard]] std::span<const Number> read(std::size_t first, std::size_t count) {
    const std::size_t size = count * format_.components();
    return visit_component_type(format_.component, [&]<typename Stored>(Stored /*zero*/) -> std::span<const Number> {
      const auto* stored = reader_.read<Stored>(first, count);
      if constexpr (std::is_same_v<Stored, Number>) {
        return {stored, size};
      } else {
        converted_.resize(size);
        std::transform(stored, stored + size, converted_.begin(), [](Stored one) { return static_cast<Number>(one); });
        if constexpr (std::is_floating_point_v<Number>) {
          if (format_.normalized) scale(static_cast<Number>(std::numeric_limits<Stored>::max()));
        }
        return converted_;
      }
    });
  }

 private:
  void scale(Number most) {
    for (Number& number : converted_) number = std::max(number / most, Number{-1});
  }

  AccessorFormat format_;
  AccessorReader reader_;
  std::vector<Number> converted_;
};

}  // namespace rigcheck
