#pragma once

#include <cstdint>
#include <map>
#include <variant>

#include "base/io/bytes.hpp"
#include "gltf/codecs/decoded_data.hpp"
#include "gltf/views/accessor.hpp"

namespace rigcheck {

/// Packed elements, in the type in which they were encoded.
struct DracoValues {
  std::optional<ComponentType> component;  ///< Absent for a type that glTF lacks.
  std::size_t components = 0;
  std::size_t count = 0;
  const char* first = nullptr;
};

struct DracoMesh {
  DracoValues indices;
  std::map<std::size_t, DracoValues> attributes;  ///< By unique id.
};

[[nodiscard]] std::variant<DracoMesh, DecodeFault> decode_draco(Bytes bytes, DecodedData& memory);

}  // namespace rigcheck
