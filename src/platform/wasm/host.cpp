#include "platform/wasm/host.hpp"

#include <memory>

namespace rigcheck::platform {

std::optional<SharedBytes> next_parcel() {
  const double length = host::parcel_size();
  if (length < 0) return std::nullopt;
  const auto size = static_cast<std::size_t>(length);
  const std::shared_ptr<char[]> room = std::make_unique_for_overwrite<char[]>(size);
  host::take_parcel(room.get());
  return SharedBytes({room.get(), size}, room);
}

std::string next_text() {
  return std::string(next_parcel().value_or(SharedBytes()).bytes());
}

std::vector<std::string> all_texts() {
  std::vector<std::string> texts;
  while (const auto parcel = next_parcel()) texts.emplace_back(parcel->bytes());
  return texts;
}

}  // namespace rigcheck::platform

/// The allocator calls this for more memory. Emscripten's own would not do: once it is lowered to 32 bits, a huge size
/// wraps around and seems to be granted.
// NOLINTNEXTLINE(readability-identifier-naming): The linker chooses the name.
extern "C" int __wrap_emscripten_resize_heap(std::size_t size) {
  return rigcheck::platform::host::grow_memory(static_cast<double>(size)) ? 1 : 0;
}
