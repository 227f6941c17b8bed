#pragma once

#include <optional>
#include <string>

#include "findings/rule.hpp"

namespace rigcheck {

/// Says how far an unsafe repair moves anything. Each figure is the largest that was measured, in world space.
struct Effect {
  std::string text = {};
  std::optional<double> metres = std::nullopt;
  std::optional<double> degrees = std::nullopt;
  std::optional<double> seconds = std::nullopt;
};

/// Says what one repair did.
struct Mending {
  std::string message;
  Effect effect = {};
  std::string subject = {};  ///< If this is empty, the repair is about the subject of its finding.
};

/// A change is a mending, with the finding that it answered.
struct Change {
  Code code{};
  Safety safety = Safety::safe;
  std::string pointer;
  Mending mending;
};

}  // namespace rigcheck
