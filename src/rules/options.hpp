#pragma once

#include <span>
#include <string>

namespace rigcheck {

/// What the caller asks of the rules beyond the asset itself.
struct RuleOptions {
  std::span<const std::string> required_extensions = {};
  bool plays_clips = false;  ///< The caller will play every clip, so one that is too large to play is an error.
};

}  // namespace rigcheck
