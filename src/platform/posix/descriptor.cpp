#include "platform/posix/descriptor.hpp"

#include <cerrno>
#include <filesystem>
#include <limits>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "base/text/text.hpp"

namespace rigcheck::platform {
namespace {

namespace fs = std::filesystem;

bool lists_own_descriptors(const fs::path& folder) {
  for (const char* list : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
    std::error_code error;
    // The spelling alone has to do where /proc is not mounted.
    if (folder.lexically_normal() == list || fs::equivalent(folder, list, error)) return true;
  }
  return false;
}

bool lists_descriptors(const fs::path& folder) {
  std::error_code error;
  const fs::path real = fs::canonical(folder, error);
  return lists_own_descriptors(folder) || (real.native().starts_with("/proc/") && real.filename() == "fd");
}

struct DescriptorEntry {
  fs::path path;  ///< The path lies in the descriptor folder of some process, such as /proc/1/fd.
  int number;
};

std::optional<DescriptorEntry> descriptor_entry(const Path& path) {
  // Links are followed one at a time, since the last of them leads past the descriptor to its file.
  constexpr int kMostLinks = 40;
  std::error_code error;
  fs::path step = fs::absolute(path.string(), error);
  for (int links = 0; !error && links < kMostLinks; ++links) {
    const auto number = parse_index(step.filename().string());
    if (number && *number <= std::numeric_limits<int>::max() && lists_descriptors(step.parent_path()))
      return DescriptorEntry{step, static_cast<int>(*number)};
    step = step.parent_path() / fs::read_symlink(step, error);
  }
  return std::nullopt;
}

/// Says whether the call that has just failed is worth making again, and first waits if the descriptor was not ready.
bool wait_to_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted{descriptor, event, 0};
  return ::poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

}  // namespace

std::optional<int> named_descriptor(const Path& path) {
  const auto entry = descriptor_entry(path);
  if (!entry) return std::nullopt;
  // A script may name a descriptor of its own, such as /proc/$$/fd/3, which the program inherits under that number.
  std::error_code error;
  const bool is_ours = lists_own_descriptors(entry->path.parent_path()) ||
                       fs::equivalent(entry->path, "/proc/self/fd" / entry->path.filename(), error);
  return is_ours ? std::optional(entry->number) : std::nullopt;
}

bool names_any_descriptor(const Path& path) {
  return descriptor_entry(path).has_value();
}

int copy_inherited(int descriptor) {
  // All that the program opens is closed on exec, and nothing that came through an exec can be.
  if (::fcntl(descriptor, F_GETFD) == 0) return ::fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  errno = EBADF;
  return -1;
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && !wait_to_retry(descriptor, POLLOUT)) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

std::optional<std::size_t> read_some(int descriptor, std::span<char> room) {
  while (true) {
    const ssize_t received = ::read(descriptor, room.data(), room.size());
    if (received >= 0) return static_cast<std::size_t>(received);
    if (!wait_to_retry(descriptor, POLLIN)) return std::nullopt;
  }
}

std::string errno_text(int error) {
  return lower_case(std::generic_category().message(error));
}

}  // namespace rigcheck::platform
