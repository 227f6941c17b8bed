#pragma once

#include <string_view>

#include <rapidjson/error/error.h>

#include "json/parser.hpp"

namespace rigcheck {

/// Names the everyday cause behind a parser error, such as a merge conflict, a trailing comma, a comment or NaN.
[[nodiscard]] JsonFault syntax_fault(std::string_view text, const rapidjson::ParseResult& error);

/// Describes the fault of a text that stops being UTF-8 at `offset`.
[[nodiscard]] JsonFault encoding_fault(std::string_view text, std::size_t offset);

}  // namespace rigcheck
