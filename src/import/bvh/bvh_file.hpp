#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace rigcheck {

/// A channel says what one number of each frame means.
struct BvhChannel {
  enum class Kind : std::uint8_t { position, rotation, scale };

  Kind kind = Kind::position;
  std::size_t axis = 0;    ///< X is 0, Y is 1 and Z is 2.
  std::size_t column = 0;  ///< This is the number's place in a row.
};

/// A joint is a ROOT, a JOINT or an End Site.
struct BvhJoint {
  std::string name;
  std::optional<std::size_t> parent;
  bool is_end_site = false;
  std::size_t source_offset = 0;  ///< The joint's keyword is so many bytes into the text.
  std::array<double, 3> offset = {};
  std::vector<BvhChannel> channels = {};  ///< The channels are in the order listed.
};

/// Holds what a BVH file states, in its own units and axes. Every number is finite.
struct BvhFile {
  std::vector<BvhJoint> joints;  ///< The joints are in the order of the file, so a parent comes before its children.
  std::size_t columns = 0;       ///< Each row has this many numbers.
  std::size_t frames = 0;        ///< This counts the whole rows, whatever the file says.
  double frame_time = 0;         ///< The time from one frame to the next is in seconds.
  std::vector<float> numbers;    ///< The rows follow one another.

  [[nodiscard]] std::span<const float> row(std::size_t frame) const {
    return std::span(numbers).subspan(frame * columns, columns);
  }
};

}  // namespace rigcheck
