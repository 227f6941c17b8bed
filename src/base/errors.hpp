#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace rigcheck {

/// Why a command was not carried out.
class Refusal : public std::runtime_error {
 public:
  explicit Refusal(const std::string& message, std::vector<std::string> lines = {})
      : std::runtime_error(message), details(std::move(lines)) {}

  std::vector<std::string> details;  ///< What the message sums up, for those who ask.
};

/// The request cannot be carried out as given: wrong usage, or a file that cannot be read or written. Exit status 2.
class UsageError : public Refusal {
 public:
  using Refusal::Refusal;
};

/// Something in the asset keeps it from being baked. Exit status 1.
class AssetError : public Refusal {
 public:
  using Refusal::Refusal;
};

/// The work asked for is past one of `limits`.
class LimitError : public AssetError {
 public:
  explicit LimitError(const std::string& message) : AssetError(message + " [LIMIT_EXCEEDED]") {}
};

}  // namespace rigcheck
