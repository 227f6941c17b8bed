#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/io/file_reader.hpp"

namespace rigcheck {

/// Reads a JSON object, in any Unicode encoding, one of whose lists may be far too long to hold. The text of each item
/// of that list goes to `on_item`, with the line that it starts on. Gives the rest of the text, with the list empty
/// and every line where it was. It only splits: judging the texts is left to the parser. Throws UsageError.
[[nodiscard]] std::string stream_json_list(const FileReader& files, const Path& path, std::string_view list_name,
                                           const std::function<void(std::string_view item, std::size_t line)>& on_item);

}  // namespace rigcheck
