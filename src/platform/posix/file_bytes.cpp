#include "platform/posix/file_bytes.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <new>

#include <fmt/format.h>
#include <sys/mman.h>

#include "base/errors.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "platform/posix/input_file.hpp"

namespace rigcheck {
namespace {

/// Below this, mapping costs more than copying.
constexpr std::size_t kSmallestMapping = std::size_t{256} << 10U;

struct Mapping {
  Mapping(int descriptor, std::size_t size, const std::filesystem::path& path) : name(printable(path.string())) {
    const void* address = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    // A lack of memory is no fault of the file, and must not become a finding about it.
    if (address == MAP_FAILED && errno == ENOMEM) throw std::bad_alloc();
    if (address == MAP_FAILED) throw_reason(errno);
    bytes = {static_cast<const char*>(address), size};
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

  /// As many as fit, with no lock.
  static inline std::array<std::atomic<const Mapping*>, 256> listed{};
  std::string name;
  Bytes bytes;
};

std::string read_to_end(const InputFile& input) {
  std::string content(input.size() + 1, '\0');
  std::size_t size = input.fill(content);
  while (size == content.size()) {
    if (size >= limits::kStreamedBytes) throw UsageError("it does not end within 4 GiB");
    content.resize(std::clamp(2 * size, kSmallestMapping, limits::kStreamedBytes));
    size += input.fill(std::span(content).subspan(size));
  }
  content.resize(size);
  return content;
}

}  // namespace

FileBytes::FileBytes(std::string content) {
  auto owned = std::make_shared<const std::string>(std::move(content));
  bytes_ = *owned;
  owner_ = std::move(owned);
}

FileBytes FileBytes::read(const std::filesystem::path& path) {
  try {
    return from_input(InputFile::open(path), path);
  } catch (const UsageError& reason) {
    throw UsageError(fmt::format("cannot read {}: {}", path.string(), reason.what()));
  }
}

FileBytes FileBytes::read_regular(const std::filesystem::path& path) {
  const InputFile input = InputFile::open_regular(path);
  // Files of the kernel's claim to be empty, and some never end.
  return input.size() == 0 ? FileBytes() : from_input(input, path);
}

FileBytes FileBytes::read_standard_input() {
  try {
    return FileBytes(read_to_end(InputFile::standard_input()));
  } catch (const UsageError& reason) {
    throw UsageError(fmt::format("cannot read standard input: {}", reason.what()));
  }
}

FileBytes FileBytes::from_input(const InputFile& input, const std::filesystem::path& path) {
  if (input.size() < kSmallestMapping) return FileBytes(read_to_end(input));
  const auto mapping = std::make_shared<const Mapping>(input.descriptor(), input.size(), path);
  FileBytes file;
  file.owner_ = mapping;
  file.bytes_ = mapping->bytes;
  return file;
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

}  // namespace rigcheck
