#pragma once

#include <memory>
#include <string>

#include "base/io/bytes.hpp"
#include "base/io/path.hpp"

namespace rigcheck::platform {

class Destination;

/// Buffers output so that it reaches its path whole or not at all: it goes to a temporary file in the same folder,
/// which `commit` renames. A device or a pipe is written directly, and a path that names a descriptor, such as
/// /dev/stdout, is written through that descriptor. Every failure throws UsageError.
class OutputFile final : public ByteSink {
 public:
  /// The path "-" means standard output.
  explicit OutputFile(const Path& path);
  ~OutputFile() override;

  void write(Bytes bytes) override;
  /// Hands what is buffered to the system.
  void flush();
  /// Does all that can fail for want of space. With several outputs, finish them all before committing any.
  void finish();
  void commit();

  [[nodiscard]] bool is_terminal() const;

 private:
  std::unique_ptr<Destination> destination_;
  std::string buffer_;
};

}  // namespace rigcheck::platform
