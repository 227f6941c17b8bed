// base/ holds what every other folder needs: errors, notes, limits, text, parallel loops and the interfaces to the
// outside. It knows nothing of glTF.
//
// An error says what is wrong and knows no flag, since a terminal, a script and a page each have their own way to put
// it right. A front end reads the code and the facts, and words the remedy.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rigcheck {

/// Why an operation was refused. The comment on a code names the facts that come with it.
enum class ErrorCode : std::uint8_t {
  // These come in a UsageError.
  request_invalid,  ///< The front end cannot make sense of what it was asked.
  file_unreadable,  ///< It has the fact "reason".
  file_unwritable,
  file_invalid,     ///< A pose, a bone map, a recording, a baseline or a configuration is malformed.
  binary_for_text,  ///< It has the fact "file", which is a GLB where text was wanted.
  worker_unavailable,
  rule_unknown,  ///< It has the fact "nearest" if a rule has a similar code.
  setting_invalid,
  schema_invalid,
  schema_built_in,
  baseline_missing,  ///< The file is absent, or is no baseline.
  name_unknown,      ///< It has the fact "candidates" if the file has any names.
  name_ambiguous,
  seat_ambiguous,  ///< It has the facts "file", "problem", "candidates" and "example", which is a node's index.
  look_target_unknown,
  look_chain_unordered,  ///< It has the facts "joint" and "previous", which the joint should be above.
  look_axes_parallel,
  time_without_clip,
  apply_without_frame,
  container_unfit,  ///< The asset cannot be expressed as a GLB.
  // These come in an AssetError. One that a look-at could avoid has the fact "alternative", which is "look chain".
  not_gltf,
  pose_undefined,
  pose_overflows,
  humanoid_not_found,  ///< It has the fact "role", which is "asset" or "motion".
  humanoid_unusable,
  bones_missing,  ///< It has the facts "bones" and "purpose", which is "tracking", "sitting" or "looking".
  motion_without_clip,
  seat_missing,
  seat_unusable,
  edit_impossible,
  too_many_frames,
  too_many_samples,
};

/// The particulars of an error or a note, by name, for a front end that words it anew.
class Facts {
 public:
  Facts() = default;
  Facts(std::initializer_list<std::pair<const std::string, std::string>> facts) : facts_(facts) {}

  void set(const std::string& name, std::string value) { facts_[name] = std::move(value); }
  /// Gives an empty text for a fact that is absent.
  [[nodiscard]] std::string_view operator[](std::string_view name) const {
    const auto found = facts_.find(name);
    return found == facts_.end() ? std::string_view() : found->second;
  }

 private:
  std::map<std::string, std::string, std::less<>> facts_;
};

/// Why an operation was not carried out. `what()` gives the cause as one line, which may quote an asset.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode why, const std::string& cause, Facts known = {}, std::vector<std::string> lines = {})
      : std::runtime_error(cause), code(why), facts(std::move(known)), details(std::move(lines)) {}

  ErrorCode code;
  Facts facts;
  std::vector<std::string> details;  ///< The whole of a list that the cause cuts short, an item to a line.
};

/// The request is at fault: its options do not fit together or the asset, or a file cannot be read or written.
class UsageError : public Error {
 public:
  using Error::Error;
  /// The same error with a new cause, which usually adds the place in a file.
  [[nodiscard]] UsageError reworded(const std::string& cause) const { return {code, cause, facts, details}; }
};

/// The asset is at fault: something in it keeps the operation from being done.
class AssetError : public Error {
 public:
  using Error::Error;
};

}  // namespace rigcheck
