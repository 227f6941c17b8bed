#pragma once

#include <functional>
#include <string>

#include "base/io/file_reader.hpp"

namespace rigcheck {

/// Reads a file in any Unicode encoding, and gives it as UTF-8 with no byte order mark. Throws UsageError.
[[nodiscard]] std::string read_text_file(const FileReader& files, const Path& path);

/// Gives `on_text` a file that may be too long to hold, as UTF-8 and a piece at a time. Throws UsageError.
void stream_text_file(const FileReader& files, const Path& path, const std::function<void(std::string_view)>& on_text);

}  // namespace rigcheck
