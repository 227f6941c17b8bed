#pragma once

#include <cstdint>
#include <map>
#include <variant>

#include "base/io/bytes.hpp"
#include "gltf/codecs/decoded_data.hpp"
#include "gltf/views/accessor.hpp"

namespace rigcheck {

/// Points to packed elements, which have the type in which they were encoded.
struct DracoValues {
  std::optional<ComponentType> component;  ///< The type is absent if glTF lacks it.
  std::size_t components = 0;
  std::size_t count = 0;
  const char* first = nullptr;
};

struct DracoMesh {
  DracoValues indices;
  std::map<std::size_t, DracoValues> attributes;  ///< The key is Draco's unique id of the attribute.
};

[[nodiscard]] std::variant<DracoMesh, DecodeFault> decode_draco(Bytes bytes, DecodedData& memory);

}  // namespace rigcheck
