#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rigcheck {

/// Lines and columns count from 1. A column counts characters, not bytes.
struct SourcePosition {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// Holds the part of a line of text around a finding, with one stretch of it marked.
struct SourceExcerpt {
  std::string text;
  std::size_t start = 0;  ///< The marked stretch starts this many bytes into `text`.
  std::size_t length = 0;
};

/// Finds the offset of each pointer's member name or array element, in one pass over `text`, which is valid JSON. A
/// pointer to something that does not exist gets the offset of its nearest ancestor.
[[nodiscard]] std::vector<std::size_t> find_offsets(std::string_view text, std::span<const std::string_view> pointers);

/// Gives the line around `offset`, trimmed to fit a terminal, with the token there marked.
[[nodiscard]] SourceExcerpt excerpt_at(std::string_view text, std::size_t offset);

/// Finds the line and column of each offset, in one pass over the text.
[[nodiscard]] std::vector<SourcePosition> find_positions(std::string_view text, std::span<const std::size_t> offsets);

}  // namespace rigcheck
