#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rigcheck {

/// Both count from 1; the column counts characters, not bytes.
struct SourcePosition {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// The part of a line of text around a finding.
struct SourceExcerpt {
  std::string text;
  std::size_t start = 0;  ///< Of what is marked, in bytes.
  std::size_t length = 0;
};

/// For each pointer, the offset in valid JSON `text` of its member name or array element, or that of its nearest
/// ancestor if it does not exist. Reads the text once.
[[nodiscard]] std::vector<std::size_t> find_offsets(std::string_view text, std::span<const std::string_view> pointers);

/// The line around `offset`, trimmed to fit a terminal, with the token there marked.
[[nodiscard]] SourceExcerpt excerpt_at(std::string_view text, std::size_t offset);

/// For each offset, its line and column. Reads the text once.
[[nodiscard]] std::vector<SourcePosition> find_positions(std::string_view text, std::span<const std::size_t> offsets);

}  // namespace rigcheck
