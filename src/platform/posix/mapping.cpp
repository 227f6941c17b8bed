#include "platform/posix/mapping.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <new>

#include <sys/mman.h>

#include "base/text/text.hpp"

namespace rigcheck::platform {
namespace {

struct Mapping {
  explicit Mapping(const PosixInput& input) : name(printable(input.name())) {
    const void* address = ::mmap(nullptr, input.size(), PROT_READ, MAP_PRIVATE, input.descriptor(), 0);
    // A lack of memory is no fault of the file, and must not become a finding about it.
    if (address == MAP_FAILED && errno == ENOMEM) throw std::bad_alloc();
    if (address == MAP_FAILED) refuse_errno(input.name(), errno);
    bytes = {static_cast<const char*>(address), input.size()};
    relist(nullptr, this);
  }
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping() {
    relist(this, nullptr);
    ::munmap(const_cast<char*>(bytes.data()), bytes.size());
  }

  static void relist(const Mapping* from, const Mapping* to) {
    for (auto& slot : listed) {
      const Mapping* expected = from;
      if (slot.compare_exchange_strong(expected, to)) return;
    }
  }

  /// Lists as many live mappings as fit. It has no lock, so that a signal handler can read it.
  static inline std::array<std::atomic<const Mapping*>, 256> listed{};
  std::string name;
  Bytes bytes;
};

}  // namespace

SharedBytes map_file(const PosixInput& input) {
  const auto mapping = std::make_shared<const Mapping>(input);
  return {mapping->bytes, mapping};
}

const char* mapped_file_at(const void* address) {
  for (const auto& slot : Mapping::listed) {
    const Mapping* mapping = slot;
    if (mapping != nullptr && address >= mapping->bytes.data() &&
        address < mapping->bytes.data() + mapping->bytes.size())
      return mapping->name.c_str();
  }
  return nullptr;
}

}  // namespace rigcheck::platform
