#include "platform/files.hpp"

#include "platform/common/destination.hpp"
#include "platform/common/system_files.hpp"
#include "platform/wasm/host.hpp"

namespace rigcheck::platform {
namespace {

class HostInput final : public InputFile {
 public:
  /// Takes what the host has just opened, and throws with its reason if that failed.
  HostInput(int descriptor, std::string name) : InputFile(std::move(name)), descriptor_(descriptor) {
    if (descriptor_ < 0) fail();
    size_ = static_cast<std::size_t>(host::size_of(descriptor_));
  }
  ~HostInput() override { host::close_file(descriptor_); }

  [[nodiscard]] std::size_t size() const override { return size_; }
  [[nodiscard]] std::size_t read_some(std::span<char> room) const override {
    const double received = host::read_some(descriptor_, room.data(), room.size());
    if (received < 0) fail();
    return static_cast<std::size_t>(received);
  }

 private:
  [[noreturn]] void fail() const { refuse_unreadable(name(), next_text()); }

  int descriptor_;
  std::size_t size_ = 0;
};

std::optional<std::string> queued_text() {
  std::string text = next_text();
  return text.empty() ? std::nullopt : std::optional(std::move(text));
}

class HostFiles final : public SystemFiles {
 public:
  [[nodiscard]] FileKind kind_of(const Path& path) const override {
    return static_cast<FileKind>(host::kind_of(path.c_str()));
  }

  [[nodiscard]] std::vector<std::string> names_in(const Path& folder, std::size_t most) const override {
    std::vector<std::string> names;
    for (const FolderListing::Entry& entry : list_folder(folder).entries) {
      if (names.size() < most) names.push_back(entry.path.filename().string());
    }
    return names;
  }

  [[nodiscard]] Path working_folder() const override {
    if (host::queue_working_folder() < 0) refuse_unreadable("the working folder", next_text());
    return next_text();
  }

  [[nodiscard]] bool is_same_file(const Path& a, const Path& b) const override {
    return host::is_same_file(a.c_str(), b.c_str());
  }

  [[nodiscard]] bool is_open_stream(const Path& path) const override {
    return host::named_descriptor(path.c_str()) >= 0;
  }

  [[nodiscard]] std::optional<std::string> stored_name(const Path& path) const override {
    host::queue_stored_name(path.c_str());
    return queued_text();
  }

 private:
  [[nodiscard]] std::unique_ptr<InputFile> open(const Path& path, std::string name) const override {
    return std::make_unique<HostInput>(host::open_to_read(path.c_str()), std::move(name));
  }

  [[nodiscard]] std::unique_ptr<InputFile> open_regular(const Path& path) const override {
    // What cannot be examined has no real path either, and opening it then fails with the reason.
    const FileKind kind = kind_of(path);
    if (kind == FileKind::folder || (kind == FileKind::other && (real_path(path) || is_open_stream(path))))
      refuse_irregular(path.string(), kind == FileKind::folder);
    return open(path, path.string());
  }

  [[nodiscard]] std::unique_ptr<InputFile> open_standard_input() const override {
    return std::make_unique<HostInput>(0, "standard input");
  }

  [[nodiscard]] std::optional<Path> real_path(const Path& path) const override {
    host::queue_real_path(path.c_str());
    return queued_text();
  }
};

class HostDestination final : public Destination {
 public:
  explicit HostDestination(Path path) : path_(std::move(path)) {
    if (path_ == kStandardStream) return;
    descriptor_ = host::open_to_write(path_.c_str(), system_files().resolved(path_).value_or(path_).c_str());
    require(descriptor_);
  }
  ~HostDestination() override { host::close_file(descriptor_); }

  void write(Bytes bytes) override { require(host::write_all(descriptor_, bytes.data(), bytes.size())); }
  void finish() override { require(host::finish_output(descriptor_)); }
  void commit() override { require(host::commit_output(descriptor_)); }
  [[nodiscard]] bool is_terminal() const override { return host::is_terminal(descriptor_); }

 private:
  void require(int outcome) const {
    if (outcome < 0) refuse_unwritable(path_, next_text());
  }

  Path path_;
  int descriptor_ = 1;
};

}  // namespace

const FileReader& system_files() {
  static const HostFiles kFiles;
  return kFiles;
}

FolderListing list_folder(const Path& folder) {
  FolderListing listing;
  if (host::queue_entries(folder.c_str()) < 0) listing.fault = next_text();
  for (const std::string& entry : all_texts())
    listing.entries.push_back({folder.with_names(entry.substr(2)), static_cast<FileKind>(entry[0]), entry[1] == 1});
  return listing;
}

void make_folders(const Path& folder) {
  if (host::make_folders(folder.c_str()) < 0) refuse_folder(folder, next_text());
}

bool is_standard_output(const Path& path) {
  return path == kStandardStream || host::named_descriptor(path.c_str()) == 1;
}

std::unique_ptr<Destination> open_destination(const Path& path) {
  return std::make_unique<HostDestination>(path);
}

}  // namespace rigcheck::platform
