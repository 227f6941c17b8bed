#include "platform/output_file.hpp"

#include <atomic>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "platform/common/destination.hpp"

namespace rigcheck::platform {

OutputFile::OutputFile(const Path& path) : destination_(open_destination(path)) {}

OutputFile::~OutputFile() = default;

void OutputFile::write(Bytes bytes) {
  constexpr std::size_t kBufferSize = std::size_t{64} << 10U;
  if (buffer_.size() + bytes.size() > kBufferSize) flush();
  if (bytes.size() > kBufferSize) {
    destination_->write(bytes);
  } else {
    buffer_ += bytes;
  }
}

void OutputFile::flush() {
  destination_->write(buffer_);
  buffer_.clear();
}

void OutputFile::finish() {
  flush();
  destination_->finish();
}

void OutputFile::commit() {
  finish();
  destination_->commit();
}

bool OutputFile::is_terminal() const {
  return destination_->is_terminal();
}

Path temporary_name(const Path& target, unsigned long process) {
  static std::atomic<unsigned> serial = 0;
  return target.parent_path() / fmt::format(".rigcheck-{}-{}.tmp", process, serial++);
}

void refuse_unwritable(const Path& path, std::string_view reason) {
  throw UsageError(
      ErrorCode::file_unwritable,
      fmt::format("cannot write {}: {}", path == kStandardStream ? "to standard output" : path.string(), reason));
}

void refuse_folder(const Path& folder, std::string_view reason) {
  throw UsageError(ErrorCode::file_unwritable, fmt::format("cannot make the folder {}: {}", folder.string(), reason));
}

}  // namespace rigcheck::platform
