#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/errors.hpp"

namespace rigcheck {

/// Marks the notes that are about an option, which a front end may want to name in its own terms.
enum class NoteCode : std::uint8_t {
  plain,
  thickness_in_centimetres,  ///< The note comes with the facts "given" and "metres".
  bone_map_unneeded,
  bone_map_overruled,  ///< The note comes with the facts "file" and "role", which is "asset" or "motion".
  resource_outside_folder,
  bones_guessed,       ///< The note comes with the facts "file" and "role".
  rest_is_a_pose,      ///< The note comes with the fact "role".
  motion_rest_unused,  ///< The motion is a VRM or a VRM animation, whose rest pose always counts.
  feet_slide,
  body_sinks,
  springs_left_out,  ///< The asset has springs, and the bake was not asked to simulate them.
  springs_kept,      ///< Springs were baked and not stripped, so a VRM runtime overrules their keys.
  other_errors,      ///< The asset has faults that did not stop the bake, and its findings tell more.
};

/// A Note is one sentence for the person who runs a bake. A list in it is kept apart, so that it can be shown short or
/// whole, and so that notes which differ only in their lists can be joined.
struct Note {
  Note(std::string sentence);
  Note(std::string start, std::vector<std::string> list, std::string end = "");
  Note(NoteCode about, Note sentence, Facts known = {});

  std::string before;
  std::vector<std::string> items;
  std::string after;
  NoteCode code = NoteCode::plain;
  Facts facts;
};

/// Gives the notes in their order, each with the items of all the later ones that say the same.
[[nodiscard]] std::vector<Note> joined_notes(const std::vector<Note>& notes);

/// Notes hold what a bake has to tell the person who runs it, besides its result.
struct Notes {
  std::vector<Note> warnings;
  std::vector<Note> remarks;
};

}  // namespace rigcheck
