// platform/windows/ implements the headers of platform/ with the wide-character calls of Win32. It uses no stream of
// the C library, so no code page and no text mode ever touches a name or a byte. Files are read and never mapped, since
// Windows lets no one replace a file that is mapped.
#pragma once

#define WIN32_LEAN_AND_MEAN
#include <memory>
#include <optional>
#include <span>
#include <string>

#include <windows.h>

#include "base/io/bytes.hpp"
#include "base/io/path.hpp"

namespace rigcheck::platform {

struct HandleCloser {
  void operator()(HANDLE handle) const { ::CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;

/// Owns what a call has returned, and is null if the call failed.
[[nodiscard]] inline Handle owned(HANDLE handle) {
  return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

/// Gives a handle of our own to a standard stream, such as STD_INPUT_HANDLE, or null if the program has no such stream.
[[nodiscard]] Handle standard_stream(DWORD which);

[[nodiscard]] std::wstring to_wide(std::string_view text);
[[nodiscard]] std::string from_wide(std::wstring_view text);

/// Gets a text from a call that takes a buffer and its size, and returns the size that it needs if that is too small.
template <typename Call>
[[nodiscard]] std::wstring text_from(const Call& call) {
  std::wstring text(MAX_PATH, L'\0');
  while (true) {
    const std::size_t room = text.size();
    text.resize(call(text.data(), static_cast<DWORD>(room)));
    if (text.size() < room) return text;
    text.resize(2 * text.size());
  }
}

/// Spells a path for the system, in the form that may be longer than 260 characters.
[[nodiscard]] std::wstring native_path(const Path& path);
/// Says whether the system takes the path for a device or a pipe, as it does NUL and CON.
[[nodiscard]] bool names_device(const Path& path);

/// Opens what exists, and keeps no other program from reading, writing or replacing it.
[[nodiscard]] Handle open_existing(const Path& path, DWORD access);

/// Gives the reason for an error as a clause. The common ones read as they do on Linux, since findings quote them.
[[nodiscard]] std::string error_text(DWORD error);

/// Gives false and sets the last error if not all the bytes could be written. A console is given them as text.
[[nodiscard]] bool write_all(HANDLE handle, Bytes bytes);
/// Gives the number of bytes that were read, which is 0 only at the end. A failure gives nothing.
[[nodiscard]] std::optional<std::size_t> read_some(HANDLE handle, std::span<char> room);

/// Says whether the handle leads to a console that understands the escape sequences for colour.
[[nodiscard]] bool is_modern_console(HANDLE handle);

}  // namespace rigcheck::platform
