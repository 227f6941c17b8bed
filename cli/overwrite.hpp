#pragma once

#include <string_view>

#include "base/io/path.hpp"
#include "cli/wording.hpp"

namespace rigcheck {
struct Document;
}

namespace rigcheck::cli {

/// An output would replace a file that the command reads, or another output.
class WouldOverwrite : public FlagError {
 public:
  using FlagError::FlagError;
};

/// Whether two paths lead to one file, which need not exist. "-" is no file.
[[nodiscard]] bool is_same_file(const Path& a, const Path& b);

/// `what` is the output, and `role` the other file, in words.
void refuse_to_overwrite(const Path& output, std::string_view what, const Path& other, std::string_view role = "");
/// For a report, whose name may have been forgotten before a list of assets.
void refuse_to_overwrite_asset(const Path& output, std::string_view what);
void refuse_to_overwrite_resources(const Path& output, const Document& document);

}  // namespace rigcheck::cli
