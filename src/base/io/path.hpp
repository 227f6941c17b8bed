#pragma once

#include <filesystem>
#include <string_view>

namespace rigcheck {

/// The name of a file. The library only spells and compares names; a FileReader is what looks them up.
using Path = std::filesystem::path;

/// The name that stands for standard input, or for standard output.
inline constexpr std::string_view kStandardStream = "-";

}  // namespace rigcheck
