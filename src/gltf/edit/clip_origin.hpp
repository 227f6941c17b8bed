#pragma once

#include <string>

namespace rigcheck {

/// Records what a generated clip was made from. A later bake replaces the clip that has the same origin.
struct ClipOrigin {
  std::string kind;    ///< The kind is "pose", "motion" or "trackers", or empty for a clip that no bake made.
  std::string source;  ///< The source names the file, and for a motion also its clip.

  [[nodiscard]] static ClipOrigin of_pose() { return {"pose", ""}; }
  [[nodiscard]] bool is_pose() const { return kind == "pose"; }
  bool operator==(const ClipOrigin&) const = default;
};

}  // namespace rigcheck
