#include "platform/windows/system.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

namespace rigcheck::platform {
namespace {

/// One call takes a 32-bit length, and network drives refuse far less than that.
constexpr std::size_t kLongestTransfer = std::size_t{16} << 20U;

/// Takes no memory from the heap, so that it can say that there is none left.
bool write_to_console(HANDLE console, Bytes text) {
  std::array<wchar_t, 4096> wide{};
  while (!text.empty()) {
    std::size_t length = std::min(text.size(), wide.size());
    // A piece must not end within a character.
    for (int back = 0; back < 3 && length < text.size() && (text[length] & 0xC0) == 0x80; ++back) --length;
    const int count = ::MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(length), wide.data(),
                                            static_cast<int>(wide.size()));
    DWORD written = 0;
    if (!::WriteConsoleW(console, wide.data(), static_cast<DWORD>(count), &written, nullptr)) return false;
    text.remove_prefix(length);
  }
  return true;
}

}  // namespace

Handle standard_stream(DWORD which) {
  HANDLE given = ::GetStdHandle(which);
  HANDLE copy = nullptr;
  ::SetLastError(ERROR_INVALID_HANDLE);
  if (given != nullptr && given != INVALID_HANDLE_VALUE)
    ::DuplicateHandle(::GetCurrentProcess(), given, ::GetCurrentProcess(), &copy, 0, FALSE, DUPLICATE_SAME_ACCESS);
  return Handle(copy);
}

std::wstring to_wide(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const auto size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(::MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string from_wide(std::wstring_view text) {
  std::string narrow(3 * text.size(), '\0');
  narrow.resize(static_cast<std::size_t>(::WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()),
                                                               narrow.data(), static_cast<int>(narrow.size()), nullptr,
                                                               nullptr)));
  return narrow;
}

std::wstring native_path(const Path& path) {
  // The system would end the name at a zero byte, and open some other file.
  if (path.string().find('\0') != std::string::npos) return {};
  const std::wstring given = to_wide(path.string());
  std::wstring full =
      text_from([&](wchar_t* text, DWORD room) { return ::GetFullPathNameW(given.c_str(), room, text, nullptr); });
  if (full.empty() || full.starts_with(LR"(\\.\)") || full.starts_with(LR"(\\?\)")) return full;
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

bool names_device(const Path& path) {
  return native_path(path).starts_with(LR"(\\.\)");
}

Handle open_existing(const Path& path, DWORD access) {
  // Only with this flag can a folder be opened, which is needed to ask about one.
  const DWORD flags = access == 0 ? FILE_FLAG_BACKUP_SEMANTICS : 0;
  return owned(::CreateFileW(native_path(path).c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                             nullptr, OPEN_EXISTING, flags, nullptr));
}

std::string error_text(DWORD error) {
  switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_PATHNAME:
      return "no such file or directory";
    case ERROR_ACCESS_DENIED:
      return "permission denied";
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
      return "another program has it open; close that and run again";
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return "no space left on device";
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
      return "broken pipe";
    case ERROR_INVALID_HANDLE:
      return "it is not open";
    default:
      break;
  }
  std::array<wchar_t, 512> words{};
  const DWORD length =
      ::FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK,
                       nullptr, error, 0, words.data(), static_cast<DWORD>(words.size()), nullptr);
  std::string text = from_wide({words.data(), length});
  text.erase(text.find_last_not_of(". ") + 1);
  return fmt::format("{}{}(Windows error {})", text, text.empty() ? "" : " ", error);
}

bool write_all(HANDLE handle, Bytes bytes) {
  if (DWORD mode = 0; ::GetFileType(handle) == FILE_TYPE_CHAR && ::GetConsoleMode(handle, &mode))
    return write_to_console(handle, bytes);
  while (!bytes.empty()) {
    DWORD written = 0;
    if (!::WriteFile(handle, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), kLongestTransfer)), &written,
                     nullptr))
      return false;
    bytes.remove_prefix(written);
  }
  return true;
}

std::optional<std::size_t> read_some(HANDLE handle, std::span<char> room) {
  // A pipe gives no bytes when the other end writes none, and fails at its end. Under Wine, it gives none for ever.
  constexpr int kMostEmptyReads = 1000;
  DWORD received = 0;
  int empty_reads = 0;
  while (::ReadFile(handle, room.data(), static_cast<DWORD>(std::min(room.size(), kLongestTransfer)), &received,
                    nullptr)) {
    if (received > 0 || ::GetFileType(handle) != FILE_TYPE_PIPE || ++empty_reads == kMostEmptyReads) return received;
  }
  const DWORD error = ::GetLastError();
  return error == ERROR_BROKEN_PIPE || error == ERROR_HANDLE_EOF ? std::optional<std::size_t>(0) : std::nullopt;
}

bool is_modern_console(HANDLE handle) {
  DWORD mode = 0;
  return ::GetConsoleMode(handle, &mode) &&
         ::SetConsoleMode(handle, mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

}  // namespace rigcheck::platform
