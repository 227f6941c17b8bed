#pragma once

#include <filesystem>
#include <string_view>

namespace rigcheck {

/// A Path is only the name of a file. The library spells and compares names, and a FileReader looks them up.
using Path = std::filesystem::path;

/// This file name stands for standard input, or for standard output.
inline constexpr std::string_view kStandardStream = "-";

}  // namespace rigcheck
