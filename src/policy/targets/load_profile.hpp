#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/io/file_reader.hpp"
#include "policy/targets/profile.hpp"

namespace rigcheck {

/// Lists the engines that have a built-in profile, in alphabetical order.
[[nodiscard]] std::vector<std::string> built_in_profile_names();

/// Gives the built-in profile of that name, in any letter case, or else reads the file at that path from `folder`.
/// Throws UsageError, with a suggestion or with the line and the column, if there is neither or the file is malformed.
[[nodiscard]] SharedProfile load_profile(const FileReader& files, std::string_view name_or_path,
                                         const Path& folder = {});

}  // namespace rigcheck
