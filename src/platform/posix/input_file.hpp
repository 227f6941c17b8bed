#pragma once

#include "platform/common/system_files.hpp"

namespace rigcheck::platform {

class PosixInput final : public InputFile {
 public:
  /// Takes what `open` has just returned, and throws with the reason in errno if that was -1.
  PosixInput(int descriptor, std::string name);
  ~PosixInput() override;

  [[nodiscard]] std::size_t size() const override { return size_; }
  [[nodiscard]] std::size_t read_some(std::span<char> room) const override;
  [[nodiscard]] SharedBytes whole() const override;

  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] bool is_regular() const { return is_regular_; }

 private:
  int descriptor_;
  std::size_t size_ = 0;
  bool is_regular_ = false;
};

/// Throws the error of `refuse_unreadable`, with the system's words for a value of errno.
[[noreturn]] void refuse_errno(std::string_view name, int error);

}  // namespace rigcheck::platform
