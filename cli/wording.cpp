#include "cli/wording.hpp"

#include <fmt/format.h>

namespace rigcheck::cli {
namespace {

std::string_view bone_map_flag(const Facts& facts) {
  return facts["role"] == "motion" ? "--motion-humanoid" : "--humanoid";
}

std::string_view purpose_flag(const Facts& facts) {
  if (facts["purpose"] == "tracking") return "--trackers";
  return facts["purpose"] == "sitting" ? "--sit" : "--look-at";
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
      return fmt::format(R"({}; name them in a file such as {{"hips": "Pelvis", ...}}, and give it with {})", cause,
                         bone_map_flag(facts));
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
    case NoteCode::springs_left_out:
      return {note.before, note.items, note.after + "; --springs bakes it"};
    case NoteCode::springs_kept:
      return {note.before, note.items, note.after + "; --strip removes the springs"};
    default:
      return note;
  }
}

}  // namespace rigcheck::cli
