#pragma once

#include <stdexcept>
#include <string>

namespace rigcheck {

/// The request cannot be carried out as given: wrong usage, or a file that cannot be read or written. Exit status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Something in the asset keeps it from being baked. Exit status 1.
class AssetError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The work asked for is past one of `limits`.
class LimitError : public AssetError {
 public:
  explicit LimitError(const std::string& message) : AssetError(message + " [LIMIT_EXCEEDED]") {}
};

}  // namespace rigcheck
