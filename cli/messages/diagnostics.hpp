#pragma once

#include <string>

#include "base/notes.hpp"
#include "ops/check.hpp"

/// These functions word what goes to standard error. Each text is safe to show, and is empty or ends in a line break.
namespace rigcheck::cli {

/// A Voice sets how much is said, and whether in colour.
struct Voice {
  bool colour = false;
  bool verbose = false;  ///< Lists are given whole, an item to a line.
};

/// Notes that differ only in their lists become one, which names the first few items.
[[nodiscard]] std::string format_notes(const Notes& notes, const Voice& voice);

/// Gives the line that says why a command was refused, and its details.
[[nodiscard]] std::string format_refusal(const Error& refusal, const Voice& voice);

/// Lists the findings that explain a refusal.
[[nodiscard]] std::string format_causes(const FaultyAsset& refusal, const Voice& voice);

}  // namespace rigcheck::cli
