#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "findings/finding.hpp"

namespace rigcheck {

/// For each pointer, the offset in valid JSON `text` of its member name or array element, or that of its nearest
/// ancestor if it does not exist. Reads the text once.
[[nodiscard]] std::vector<std::size_t> find_offsets(std::string_view text, std::span<const std::string_view> pointers);

/// The line around `offset`, trimmed to fit a terminal, with the token there marked.
[[nodiscard]] SourceExcerpt excerpt_at(std::string_view text, std::size_t offset);

/// For each offset, its line and column. Reads the text once.
[[nodiscard]] std::vector<SourcePosition> find_positions(std::string_view text, std::span<const std::size_t> offsets);

}  // namespace rigcheck
