#include "cli/messages/wording.hpp"

#include <fmt/format.h>

namespace rigcheck::cli {
namespace {

std::string_view bone_map_flag(const Facts& facts) {
  return facts["role"] == "motion" ? "--motion-humanoid" : "--humanoid";
}

std::string_view purpose_flag(const Facts& facts) {
  for (const auto& [purpose, flag] : {std::pair{"tracking", "--trackers"},
                                      {"sitting", "--sit"},
                                      {"planting", "--plant-feet"},
                                      {"measuring", "--thickness mesh"},
                                      {"resting the arms", "--sit-arms"}}) {
    if (facts["purpose"] == purpose) return flag;
  }
  return "--look-at";
}

std::string bone_map_remedy(const Facts& facts) {
  return fmt::format("`inspect --format bone-map` prints a map to edit and give with {}", bone_map_flag(facts));
}

std::string with_remedy(const Error& error) {
  const Facts& facts = error.facts;
  std::string cause = error.what();
  switch (error.code) {
    case ErrorCode::binary_for_text:
      return fmt::format("{} is a binary glTF asset, but this flag takes a text file", facts["file"]);
    case ErrorCode::rule_unknown:
      return facts["nearest"].empty() ? cause + "; `gltf-rigcheck explain` lists them" : cause;
    case ErrorCode::schema_built_in:
      return cause + "; --schema is for other extensions";
    case ErrorCode::no_baseline:
      return cause + "; --write-baseline makes one";
    case ErrorCode::seat_ambiguous:
      return fmt::format("{0} {1}; choose one by its name or index, as in --sit {0}#{2}: {3}", facts["file"],
                         facts["problem"], facts["example"], facts["candidates"]);
    case ErrorCode::look_target_unknown:
      return "--look-at takes X,Y,Z, a node or a virtual transform: " + cause;
    case ErrorCode::look_chain_unordered:
      return fmt::format("--look-chain runs from the head to its ancestors, but {} is not above {}", facts["joint"],
                         facts["previous"]);
    case ErrorCode::look_axes_parallel:
      return cause + "; give --look-forward and --look-up";
    case ErrorCode::time_without_clip:
      return "--time needs a clip, and the asset has none; use --rest";
    case ErrorCode::apply_without_frame:
      return "--apply writes a single frame, and a whole clip would play; add --rest or --time";
    case ErrorCode::humanoid_not_found:
      return cause + "; " + bone_map_remedy(facts);
    case ErrorCode::bones_missing:
      return fmt::format("{} needs {}, to which the humanoid assigns no node", purpose_flag(facts), facts["bones"]);
    case ErrorCode::too_many_frames:
      return cause + "; check its last key, lower --fps or give --time [LIMIT_EXCEEDED]";
    case ErrorCode::capture_as_asset:
      return fmt::format("{0}; play it on a character, as in `gltf-rigcheck bake avatar.glb --motion {1}`", cause,
                         facts["file"]);
    case ErrorCode::too_many_spring_steps:
      return cause + "; lower --spring-rate or bake a shorter clip [LIMIT_EXCEEDED]";
    case ErrorCode::too_many_samples:
      return cause + " [LIMIT_EXCEEDED]";
    default:
      return cause;
  }
}

}  // namespace

std::string worded(const Error& error) {
  const bool chain_would_do = error.facts["alternative"] == "look chain";
  return with_remedy(error) +
         (chain_would_do ? "; or, if it is no humanoid, give --look-chain and --look-forward" : "");
}

Note worded(Note note) {
  const Facts& facts = note.facts;
  switch (note.code) {
    case NoteCode::thickness_in_centimetres:
      return fmt::format("--thickness is in metres; if {} is centimetres, give {}", facts["given"], facts["metres"]);
    case NoteCode::bone_map_unneeded:
      return {"--humanoid was not used: nothing here needs the bones"};
    case NoteCode::bone_map_overruled:
      return fmt::format("{} declares its own bones, so {} was not used", facts["file"], bone_map_flag(facts));
    case NoteCode::resource_outside_folder:
      return {note.before, note.items, "; --root would embed it"};
    case NoteCode::bones_guessed:
      return note.before + "; " + bone_map_remedy(facts);
    case NoteCode::rest_is_a_pose:
      return facts["role"] != "motion"
                 ? note.before
                 : note.before + "; give --motion-rest a file or a time at which it stands straight";
    case NoteCode::motion_rest_unused:
      return note.before + ", so --motion-rest was not used";
    case NoteCode::feet_slide:
      return {note.before, note.items, "; --plant-feet holds it"};
    case NoteCode::body_sinks:
      return note.before + "; --thickness mesh measures it";
    case NoteCode::springs_left_out:
      return {note.before, note.items, note.after + "; --springs bakes it"};
    case NoteCode::other_errors:
      return {note.before, note.items, note.after + "; validate gives details"};
    case NoteCode::springs_kept:
      return {note.before, note.items, note.after + "; --strip removes the springs"};
    default:
      return note;
  }
}

}  // namespace rigcheck::cli
