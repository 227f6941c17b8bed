#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "json/write/builder.hpp"

namespace rigcheck {

/// Holds a scene's data while it is written, and keeps count of the room that is left.
struct SceneDraft {
  std::size_t room = 0;  ///< The room is in bytes.
  std::string data = {};
  std::vector<std::string> too_large = {};  ///< Each entry names something that had no room.
  std::vector<std::string> left_out = {};   ///< Each sentence tells of something that is not shown for another reason.

  /// Takes the bytes from the room if they fit, and says whether they do.
  [[nodiscard]] bool reserve(std::size_t bytes) {
    const bool fits = bytes <= room;
    if (fits) room -= bytes;
    return fits;
  }

  /// Appends an array, and gives its place. A browser can only view one that is aligned.
  std::size_t add(const auto& array) {
    data.resize((data.size() + 3) / 4 * 4);
    const std::size_t place = data.size();
    const auto bytes = std::as_bytes(std::span(array));
    data.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    return place;
  }
};

/// Collects the objects of a list that grows beside others.
class SceneList {
 public:
  /// Gives the new object's index.
  std::size_t add(const auto& write_members) {
    JsonBuilder out = JsonBuilder::for_any_reader();
    out.object([&] { write_members(out); });
    items_.push_back(out.take());
    return items_.size() - 1;
  }

  [[nodiscard]] std::size_t size() const { return items_.size(); }
  void write(JsonBuilder& out) const {
    out.list(items_, [&](const std::string& item) { out.raw(item); });
  }

 private:
  std::vector<std::string> items_;
};

/// Keeps a number that a float cannot hold from becoming infinite.
[[nodiscard]] inline float drawable(double number) {
  return static_cast<float>(std::clamp(number, -1e30, 1e30));
}

}  // namespace rigcheck
