// The library's errors and notes know no flag. This is where they are put in the terms of the command line.
#pragma once

#include <string>

#include "base/errors.hpp"
#include "base/notes.hpp"
#include "report/findings/report_writer.hpp"

namespace rigcheck::cli {

/// The flags cannot be carried out as they were typed.
class FlagError : public UsageError {
 public:
  explicit FlagError(const std::string& message) : UsageError(ErrorCode::request_invalid, message) {}
};

/// This hint ends a line that has left part of a list out.
inline constexpr std::string_view kVerboseHint = " (-v lists all)";
inline constexpr FixCommands kFixCommands{"gltf-rigcheck fix", "gltf-rigcheck fix --unsafe"};

/// Gives the cause of an error, together with the flags that would put it right.
[[nodiscard]] std::string worded(const Error& error);
/// Gives the note with each option in it called by its flag.
[[nodiscard]] Note worded(Note note);

}  // namespace rigcheck::cli
