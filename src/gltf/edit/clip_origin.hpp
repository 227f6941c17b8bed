#pragma once

#include <string>

namespace rigcheck {

/// What a generated clip was made from. A later bake replaces the clip that has the same.
struct ClipOrigin {
  std::string kind;    ///< "pose", "motion" or "trackers"; empty for a clip that no bake made.
  std::string source;  ///< The file, and for a motion its clip.

  bool operator==(const ClipOrigin&) const = default;
};

}  // namespace rigcheck
