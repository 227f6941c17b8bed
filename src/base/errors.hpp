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

/// An ErrorCode says why an operation was refused. The comment on a code names the facts that come with it.
enum class ErrorCode : std::uint8_t {
  // The codes from here on come in a UsageError.
  request_invalid,  ///< The front end cannot make sense of what it was asked.
  file_unreadable,  ///< The fact "reason" is a clause such as "it is a folder".
  file_unwritable,
  file_invalid,     ///< A pose, a bone map, a recording, a baseline or a configuration is malformed.
  binary_for_text,  ///< The fact "file" names a GLB that was given where text was wanted.
  worker_unavailable,
  rule_unknown,  ///< The fact "nearest" is the most similar code, if any is close.
  setting_invalid,
  schema_invalid,
  schema_built_in,
  no_baseline,   ///< The file is absent, or is no baseline.
  name_unknown,  ///< The fact "candidates" lists the names in the file, if it has any.
  name_ambiguous,
  seat_ambiguous,  ///< The facts are "file", "problem", "candidates" and "example", which is a node's index.
  look_target_unknown,
  look_chain_unordered,  ///< The fact "joint" names a joint that should be above the one in "previous".
  look_axes_parallel,
  time_without_clip,
  apply_without_frame,
  container_unfit,  ///< The asset cannot be expressed as a GLB.
  // The codes from here on come in an AssetError. If naming the joints of a look-at would avoid the error, it has the
  // fact "alternative", which is "look chain".
  not_gltf,
  pose_undefined,
  pose_overflows,
  humanoid_not_found,  ///< The facts are "file" and "role", which is "asset" or "motion".
  humanoid_unusable,
  bones_missing,  ///< The facts are "bones" and "purpose", such as "tracking", "sitting" or "looking".
  motion_without_clip,
  motion_rest_unfit,  ///< The file that should give a motion's reference pose has another skeleton.
  capture_as_asset,   ///< The fact "file" names a BVH file that was given where an asset was wanted.
  too_many_spring_steps,
  seat_missing,
  seat_unusable,
  edit_impossible,
  too_much_to_mend,
  too_many_frames,
  too_many_samples,
};

/// Facts hold the particulars of an error or a note by name, so that a front end can word it anew.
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

/// An Error says why an operation was not carried out. `what()` gives the cause as one line, which may quote an asset.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode why, const std::string& cause, Facts known = {}, std::vector<std::string> lines = {})
      : std::runtime_error(cause), code(why), facts(std::move(known)), details(std::move(lines)) {}

  ErrorCode code;
  Facts facts;
  std::vector<std::string> details;  ///< If the cause cuts a list short, this holds all of it, an item to a line.
};

/// The request is at fault: its options do not fit together or the asset, or a file cannot be read or written.
class UsageError : public Error {
 public:
  using Error::Error;
  /// Gives a copy of this error with a new cause, which usually adds the place in a file.
  [[nodiscard]] UsageError reworded(const std::string& cause) const { return {code, cause, facts, details}; }
};

/// The asset is at fault: something in it keeps the operation from being done.
class AssetError : public Error {
 public:
  using Error::Error;
};

}  // namespace rigcheck
