#include "document/file_bytes.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "diagnostics/errors.hpp"
#include "diagnostics/limits.hpp"
#include "diagnostics/text.hpp"

namespace rigcheck {
namespace {

/// Below this, mapping costs more than copying.
constexpr std::size_t kSmallestMapping = std::size_t{256} << 10U;

[[noreturn]] void throw_reason(int error) {
  throw UsageError(lower_case(std::generic_category().message(error)));
}

class OpenFile {
 public:
  OpenFile(const std::filesystem::path& path, int flags)
      : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | flags)) {
    if (descriptor_ < 0) throw_reason(errno);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { ::close(descriptor_); }

  [[nodiscard]] int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

struct Mapping {
  Mapping(int descriptor, std::size_t size, const std::filesystem::path& path) : name(printable(path.string())) {
    const void* address = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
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

void require_regular(int result, const struct stat& status) {
  if (result != 0) throw_reason(errno);
  if (S_ISDIR(status.st_mode)) throw UsageError("it is a folder");
  if (!S_ISREG(status.st_mode)) throw UsageError("it is a device, a pipe or a socket, not a file");
}

std::string read_to_end(int descriptor, std::size_t expected_size) {
  std::string content(expected_size + 1, '\0');
  std::size_t size = 0;
  while (true) {
    if (size >= limits::kStreamedBytes) throw UsageError("it does not end within 4 GiB");
    if (size == content.size()) content.resize(std::clamp(2 * size, kSmallestMapping, limits::kStreamedBytes));
    const ssize_t received = ::read(descriptor, content.data() + size, content.size() - size);
    if (received == 0) break;
    if (received < 0 && errno != EINTR) throw_reason(errno);
    if (received > 0) size += static_cast<std::size_t>(received);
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
    return from_descriptor(OpenFile(path, 0).descriptor(), path);
  } catch (const UsageError& reason) {
    throw UsageError(fmt::format("cannot read {}: {}", path.string(), reason.what()));
  }
}

FileBytes FileBytes::read_regular(const std::filesystem::path& path) {
  // Checked before, since opening a device can have effects, and after, in case the file was swapped meanwhile.
  struct stat status{};
  require_regular(::stat(path.c_str(), &status), status);
  const OpenFile file(path, O_NONBLOCK);
  require_regular(::fstat(file.descriptor(), &status), status);
  // Files of the kernel's claim to be empty, and some never end.
  return status.st_size == 0 ? FileBytes() : from_descriptor(file.descriptor(), path);
}

FileBytes FileBytes::read_standard_input() {
  return FileBytes(read_to_end(STDIN_FILENO, 0));
}

FileBytes FileBytes::from_descriptor(int descriptor, const std::filesystem::path& path) {
  struct stat status{};
  if (::fstat(descriptor, &status) != 0) throw_reason(errno);
  const std::size_t size = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
  if (size < kSmallestMapping) return FileBytes(read_to_end(descriptor, size));
  const auto mapping = std::make_shared<const Mapping>(descriptor, size, path);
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
