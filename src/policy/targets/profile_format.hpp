#pragma once

#include "policy/targets/profile.hpp"
#include "policy/toml_file.hpp"

namespace rigcheck {

/// Lays what a profile's file says over `profile`, which holds the profile that it extends, if any. Throws UsageError,
/// with the line and the column, if the file is malformed.
void read_profile_over(const TomlFile& file, Profile& profile);

}  // namespace rigcheck
