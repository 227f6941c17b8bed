#pragma once

#include <filesystem>
#include <string_view>

#include "base/errors.hpp"

namespace rigcheck {
struct Document;
}

namespace rigcheck::cli {

/// An output would replace a file that the command reads, or another output.
class WouldOverwrite : public UsageError {
 public:
  using UsageError::UsageError;
};

/// Whether two paths lead to one file, which need not exist. "-" is no file.
[[nodiscard]] bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// `what` is the output, and `role` the other file, in words.
void refuse_to_overwrite(const std::filesystem::path& output, std::string_view what, const std::filesystem::path& other,
                         std::string_view role = "");
/// For a report, whose name may have been forgotten before a list of assets.
void refuse_to_overwrite_asset(const std::filesystem::path& output, std::string_view what);
void refuse_to_overwrite_resources(const std::filesystem::path& output, const Document& document);

}  // namespace rigcheck::cli
