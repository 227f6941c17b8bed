#pragma once

#include <cstddef>

#include <rapidjson/fwd.h>

namespace rigcheck {

/// This allocator throws std::bad_alloc when memory runs out. RapidJSON's own gives null then, which RapidJSON writes
/// through, so every one of its templates that allocates has to be given this one.
struct JsonAllocator {
  // NOLINTBEGIN(readability-identifier-naming): RapidJSON's allocator concept fixes these names.
  static constexpr bool kNeedFree = true;
  static void* Malloc(std::size_t size) { return Realloc(nullptr, 0, size); }
  static void* Realloc(void* block, std::size_t old_size, std::size_t size);
  static void Free(void* block);
  // NOLINTEND(readability-identifier-naming)
};

using JsonEncoding = rapidjson::UTF8<char>;
using JsonPool = rapidjson::MemoryPoolAllocator<JsonAllocator>;
using Json = rapidjson::GenericValue<JsonEncoding, JsonPool>;
using JsonDocument = rapidjson::GenericDocument<JsonEncoding, JsonPool, JsonAllocator>;
using JsonReader = rapidjson::GenericReader<JsonEncoding, JsonEncoding, JsonAllocator>;
using JsonBuffer = rapidjson::GenericStringBuffer<JsonEncoding, JsonAllocator>;
using JsonBufferWriter = rapidjson::Writer<JsonBuffer, JsonEncoding, JsonEncoding, JsonAllocator, 0>;

}  // namespace rigcheck
