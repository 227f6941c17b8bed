#include "platform/common/destination.hpp"

#include "platform/files.hpp"
#include "platform/windows/system.hpp"

namespace rigcheck::platform {
namespace {

class WindowsDestination final : public Destination {
 public:
  explicit WindowsDestination(Path path) : path_(std::move(path)) {
    if (path_ == kStandardStream) {
      handle_ = standard_stream(STD_OUTPUT_HANDLE);
    } else if (names_device(path_)) {
      handle_ = open_existing(path_, GENERIC_WRITE);
    } else {
      open_temporary();
    }
    if (!handle_) fail();
  }

  ~WindowsDestination() override {
    handle_.reset();
    if (!temporary_.empty()) ::DeleteFileW(temporary_.c_str());
  }

  void write(Bytes bytes) override {
    if (!write_all(handle_.get(), bytes)) fail();
  }

  void finish() override {
    if (!temporary_.empty() && !::FlushFileBuffers(handle_.get())) fail();
  }

  void commit() override {
    if (temporary_.empty()) return;
    if (is_doomed_ && !set_doomed(false)) fail();
    handle_.reset();
    // Virus scanners and indexers hold a new file for a moment.
    constexpr int kTries = 20;
    for (int tries = 1;
         !::MoveFileExW(temporary_.c_str(), target_.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
         ++tries) {
      const DWORD error = ::GetLastError();
      // The target could be written when we began, so if access is denied now, someone has it open.
      const bool is_held = error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION;
      if (!is_held || tries == kTries) refuse_unwritable(path_, error_text(is_held ? ERROR_SHARING_VIOLATION : error));
      ::Sleep(50);
    }
    temporary_.clear();
  }

  [[nodiscard]] bool is_terminal() const override { return is_modern_console(handle_.get()); }

 private:
  void open_temporary() {
    // Without these steps, renaming would replace a read-only file, or a link instead of the file that it leads to.
    const FileKind kind = system_files().kind_of(path_);
    if (kind == FileKind::folder) refuse_unwritable(path_, "is a directory");
    if (kind != FileKind::missing && !open_existing(path_, GENERIC_WRITE)) fail();
    const Path target = system_files().resolved(path_).value_or(path_);
    if (target.filename().string().find_first_of(R"(:*?"<>|)") != std::string::npos)
      refuse_unwritable(path_, R"(on Windows, a name cannot hold any of : * ? " < > |)");
    target_ = native_path(target);
    std::wstring name = native_path(temporary_name(target, ::GetCurrentProcessId()));
    handle_ = owned(
        ::CreateFileW(name.c_str(), GENERIC_WRITE | DELETE, 0, nullptr, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr));
    if (!handle_) return;
    temporary_ = std::move(name);
    is_doomed_ = set_doomed(true);
  }

  /// The system deletes a doomed file when it is closed, so nothing is left behind even if the process is killed.
  bool set_doomed(bool is_doomed) {
    FILE_DISPOSITION_INFO disposition{is_doomed};
    return ::SetFileInformationByHandle(handle_.get(), FileDispositionInfo, &disposition, sizeof disposition);
  }

  [[noreturn]] void fail() const { refuse_unwritable(path_, error_text(::GetLastError())); }

  Path path_;
  std::wstring target_;
  std::wstring temporary_;  ///< The name is empty when writing directly, and once the file has been renamed.
  Handle handle_;
  bool is_doomed_ = false;
};

}  // namespace

std::unique_ptr<Destination> open_destination(const Path& path) {
  return std::make_unique<WindowsDestination>(path);
}

}  // namespace rigcheck::platform
