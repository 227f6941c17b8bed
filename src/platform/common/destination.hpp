// platform/common/ holds what the systems do alike, and declares the few parts that each of them supplies.
#pragma once

#include <memory>
#include <string_view>

#include "base/io/bytes.hpp"
#include "base/io/path.hpp"

namespace rigcheck::platform {

/// A Destination is an OutputFile without the buffer. If it is destroyed before `commit`, it leaves no file behind.
class Destination : public ByteSink {
 public:
  Destination() = default;
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;

  virtual void finish() = 0;
  virtual void commit() = 0;
  [[nodiscard]] virtual bool is_terminal() const = 0;
};

/// Each system defines this.
[[nodiscard]] std::unique_ptr<Destination> open_destination(const Path& path);

/// Gives a name beside `target` that no other output of this process has.
[[nodiscard]] Path temporary_name(const Path& target, unsigned long process);

// In these two, `reason` is a clause such as "permission denied".
[[noreturn]] void refuse_unwritable(const Path& path, std::string_view reason);
[[noreturn]] void refuse_folder(const Path& folder, std::string_view reason);

}  // namespace rigcheck::platform
