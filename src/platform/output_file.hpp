#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/io/bytes.hpp"
#include "base/io/path.hpp"

namespace rigcheck::platform {

/// Buffers output so that it reaches its path whole or not at all: it goes to a temporary file in the same folder,
/// which `commit` renames. A device or a pipe is written directly, and a path that names a descriptor, such as
/// /dev/stdout, is written through that descriptor. Every failure throws UsageError.
class OutputFile final : public ByteSink {
 public:
  /// The path "-" means standard output.
  explicit OutputFile(Path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  void write(Bytes bytes) override;
  /// Hands what is buffered to the system.
  void flush();
  /// Does all that can fail for want of space. With several outputs, finish them all before committing any.
  void finish();
  void commit();

  [[nodiscard]] bool is_terminal() const;

 private:
  void open_temporary();
  void write_through(std::string_view bytes);
  [[noreturn]] void fail() const;

  Path path_;
  std::optional<Path> target_;  ///< The target is `path_` with links resolved. It is absent when writing directly.
  std::optional<Path> temporary_;
  int descriptor_ = -1;
  std::string buffer_;
};

}  // namespace rigcheck::platform
