#pragma once

#include <string_view>

#include "base/io/path.hpp"
#include "cli/messages/wording.hpp"

namespace rigcheck {
struct Document;
}

namespace rigcheck::cli {

/// An output would replace a file that the command reads, or another output.
class WouldOverwrite : public FlagError {
 public:
  using FlagError::FlagError;
};

/// Says whether two paths lead to one file, which need not exist. "-" is no file.
[[nodiscard]] bool is_same_file(const Path& a, const Path& b);

/// Throws WouldOverwrite if both paths lead to one file. Its message calls the output `what` and the other file `role`.
void refuse_to_overwrite(const Path& output, std::string_view what, const Path& other, std::string_view role = "");
/// Throws WouldOverwrite if the output is an existing asset, as when a report's name is left out before a list of them.
void refuse_to_overwrite_asset(const Path& output, std::string_view what);
/// Throws WouldOverwrite if the output is a file that holds a buffer or an image of the asset.
void refuse_to_overwrite_resources(const Path& output, const Document& document);

}  // namespace rigcheck::cli
