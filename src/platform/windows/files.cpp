#include "platform/files.hpp"

#include <functional>

#include "platform/common/destination.hpp"
#include "platform/common/system_files.hpp"
#include "platform/windows/system.hpp"

namespace rigcheck::platform {
namespace {

class WindowsInput final : public InputFile {
 public:
  /// Takes what has just been opened, and throws with the last error if that is null.
  WindowsInput(Handle handle, std::string name) : InputFile(std::move(name)), handle_(std::move(handle)) {
    if (!handle_) fail();
    LARGE_INTEGER size{};
    if (::GetFileType(handle_.get()) == FILE_TYPE_DISK && ::GetFileSizeEx(handle_.get(), &size))
      size_ = static_cast<std::size_t>(size.QuadPart);
  }

  [[nodiscard]] std::size_t size() const override { return size_; }
  [[nodiscard]] std::size_t read_some(std::span<char> room) const override {
    const auto received = platform::read_some(handle_.get(), room);
    if (!received) fail();
    return *received;
  }

 private:
  [[noreturn]] void fail() const { refuse_unreadable(name(), error_text(::GetLastError())); }

  Handle handle_;
  std::size_t size_ = 0;
};

std::optional<BY_HANDLE_FILE_INFORMATION> facts_of(const Path& path) {
  BY_HANDLE_FILE_INFORMATION facts{};
  const Handle handle = open_existing(path, 0);
  return handle && ::GetFileInformationByHandle(handle.get(), &facts) ? std::optional(facts) : std::nullopt;
}

FileKind kind_from(DWORD attributes) {
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::folder : FileKind::file;
}

/// Other reparse points, such as the files of a cloud drive, stand for nothing but themselves.
bool is_link(const WIN32_FIND_DATAW& entry) {
  return (entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && IsReparseTagNameSurrogate(entry.dwReserved0);
}

/// Shows each entry that fits the pattern to `visit` until that gives false. Gives the error that ended the search.
DWORD search(const Path& pattern, const std::function<bool(const WIN32_FIND_DATAW&)>& visit) {
  WIN32_FIND_DATAW entry{};
  HANDLE found = ::FindFirstFileW(native_path(pattern).c_str(), &entry);
  // The top of an empty drive has no entry at all.
  if (found == INVALID_HANDLE_VALUE) return ::GetLastError() == ERROR_FILE_NOT_FOUND ? ERROR_SUCCESS : ::GetLastError();
  const std::unique_ptr<void, decltype(&::FindClose)> closer(found, &::FindClose);
  do {
    const std::wstring_view name = entry.cFileName;
    if (name != L"." && name != L".." && !visit(entry)) return ERROR_SUCCESS;
  } while (::FindNextFileW(found, &entry));
  return ::GetLastError() == ERROR_NO_MORE_FILES ? ERROR_SUCCESS : ::GetLastError();
}

class WindowsFiles final : public SystemFiles {
 public:
  [[nodiscard]] FileKind kind_of(const Path& path) const override {
    if (names_device(path)) return FileKind::other;
    if (const auto facts = facts_of(path)) return kind_from(facts->dwFileAttributes);
    const DWORD error = ::GetLastError();
    return error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION ? FileKind::other : FileKind::missing;
  }

  [[nodiscard]] std::vector<std::string> names_in(const Path& folder, std::size_t most) const override {
    std::vector<std::string> names;
    search(folder / "*", [&](const WIN32_FIND_DATAW& entry) {
      if (names.size() < most) names.push_back(from_wide(entry.cFileName));
      return names.size() < most;
    });
    return names;
  }

  [[nodiscard]] Path working_folder() const override {
    return from_wide(text_from([](wchar_t* text, DWORD room) { return ::GetCurrentDirectoryW(room, text); }));
  }

  [[nodiscard]] bool is_same_file(const Path& a, const Path& b) const override {
    const auto first = facts_of(a);
    const auto second = facts_of(b);
    if (!first || !second) return false;
    // Some network drives give every file the index 0.
    if (first->nFileIndexLow == 0 && first->nFileIndexHigh == 0) return real_path(a) == real_path(b);
    return first->dwVolumeSerialNumber == second->dwVolumeSerialNumber &&
           first->nFileIndexLow == second->nFileIndexLow && first->nFileIndexHigh == second->nFileIndexHigh;
  }

  [[nodiscard]] bool is_open_stream(const Path& path) const override { return names_device(path); }

  [[nodiscard]] std::optional<std::string> stored_name(const Path& path) const override {
    const std::string name = path.filename().string();
    if (name.empty() || name == "." || name == ".." || name.find_first_of("*?<>\"") != std::string::npos ||
        names_device(path))
      return std::nullopt;
    std::optional<std::string> stored;
    // A folder may be set to tell letter case apart, and then several entries can fit.
    search(path, [&](const WIN32_FIND_DATAW& entry) { return (stored = from_wide(entry.cFileName)) != name; });
    return stored;
  }

 private:
  [[nodiscard]] std::unique_ptr<InputFile> open(const Path& path, std::string name) const override {
    if (kind_of(path) == FileKind::folder) refuse_unreadable(name, "is a directory");
    return std::make_unique<WindowsInput>(open_existing(path, GENERIC_READ), std::move(name));
  }

  [[nodiscard]] std::unique_ptr<InputFile> open_regular(const Path& path) const override {
    const bool is_folder = kind_of(path) == FileKind::folder;
    if (is_folder || names_device(path)) refuse_irregular(path.string(), is_folder);
    return std::make_unique<WindowsInput>(open_existing(path, GENERIC_READ), path.string());
  }

  [[nodiscard]] std::unique_ptr<InputFile> open_standard_input() const override {
    return std::make_unique<WindowsInput>(standard_stream(STD_INPUT_HANDLE), "standard input");
  }

  [[nodiscard]] std::optional<Path> real_path(const Path& path) const override {
    const Handle handle = names_device(path) ? nullptr : open_existing(path, 0);
    if (!handle) return std::nullopt;
    const std::wstring real = text_from([&](wchar_t* text, DWORD room) {
      return ::GetFinalPathNameByHandleW(handle.get(), text, room, FILE_NAME_NORMALIZED | VOLUME_NAME_DOS);
    });
    // Some virtual drives cannot tell a file's real path.
    return Path(from_wide(real.empty() ? native_path(path) : real));
  }
};

}  // namespace

const FileReader& system_files() {
  static const WindowsFiles kFiles;
  return kFiles;
}

FolderListing list_folder(const Path& folder) {
  FolderListing listing;
  const DWORD error = search(folder / "*", [&](const WIN32_FIND_DATAW& entry) {
    const Path path = folder.with_names(from_wide(entry.cFileName));
    const FileKind kind = is_link(entry) ? system_files().kind_of(path) : kind_from(entry.dwFileAttributes);
    listing.entries.push_back({path, kind, is_link(entry)});
    return true;
  });
  if (error != ERROR_SUCCESS) listing.fault = error_text(error);
  return listing;
}

void make_folders(const Path& folder) {
  Path made = folder.root_path();
  for (const std::string_view name : folder.names()) {
    made = made.with_names(name);
    if (::CreateDirectoryW(native_path(made).c_str(), nullptr)) continue;
    const DWORD error = ::GetLastError();
    if (system_files().kind_of(made) != FileKind::folder) refuse_folder(folder, error_text(error));
  }
}

bool is_standard_output(const Path& path) {
  return path == kStandardStream;
}

}  // namespace rigcheck::platform
