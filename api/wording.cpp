#include "api/wording.hpp"

#include <set>

#include "base/text/text.hpp"

namespace rigcheck::api {
namespace {

struct Wording {
  std::string_view code;
  std::string_view remedy = {};
};

Wording wording_of(ErrorCode code) {
  switch (code) {
    case ErrorCode::request_invalid:
      return {"REQUEST_INVALID"};
    case ErrorCode::file_unreadable:
      return {"FILE_UNREADABLE"};
    case ErrorCode::file_unwritable:
      return {"FILE_UNWRITABLE"};
    case ErrorCode::file_invalid:
      return {"FILE_INVALID"};
    case ErrorCode::binary_for_text:
      return {"BINARY_FOR_TEXT"};
    case ErrorCode::worker_unavailable:
      return {"WORKER_UNAVAILABLE"};
    case ErrorCode::rule_unknown:
      return {"RULE_UNKNOWN"};
    case ErrorCode::setting_invalid:
      return {"SETTING_INVALID"};
    case ErrorCode::schema_invalid:
      return {"SCHEMA_INVALID"};
    case ErrorCode::schema_built_in:
      return {"SCHEMA_BUILT_IN"};
    case ErrorCode::no_baseline:
      return {"NO_BASELINE"};
    case ErrorCode::name_unknown:
      return {"NAME_UNKNOWN"};
    case ErrorCode::name_ambiguous:
      return {"NAME_AMBIGUOUS"};
    case ErrorCode::seat_ambiguous:
      return {"SEAT_AMBIGUOUS", "choose one with the option seat"};
    case ErrorCode::look_target_unknown:
      return {"LOOK_TARGET_UNKNOWN"};
    case ErrorCode::look_chain_unordered:
      return {"LOOK_CHAIN_UNORDERED"};
    case ErrorCode::look_axes_parallel:
      return {"LOOK_AXES_PARALLEL", "give look.forward and look.up"};
    case ErrorCode::time_without_clip:
      return {"TIME_WITHOUT_CLIP", "give the option rest and not time"};
    case ErrorCode::apply_without_frame:
      return {"APPLY_WITHOUT_FRAME", "give the option rest or time"};
    case ErrorCode::container_unfit:
      return {"CONTAINER_UNFIT"};
    case ErrorCode::not_gltf:
      return {"NOT_GLTF"};
    case ErrorCode::pose_undefined:
      return {"POSE_UNDEFINED"};
    case ErrorCode::pose_overflows:
      return {"POSE_OVERFLOWS"};
    case ErrorCode::humanoid_not_found:
      return {"HUMANOID_NOT_FOUND"};
    case ErrorCode::humanoid_unusable:
      return {"HUMANOID_UNUSABLE"};
    case ErrorCode::bones_missing:
      return {"BONES_MISSING"};
    case ErrorCode::motion_without_clip:
      return {"MOTION_WITHOUT_CLIP"};
    case ErrorCode::motion_rest_unfit:
      return {"MOTION_REST_UNFIT"};
    case ErrorCode::capture_as_asset:
      return {"CAPTURE_AS_ASSET", "give it as the motion of a character"};
    case ErrorCode::too_many_spring_steps:
      return {"TOO_MANY_SPRING_STEPS", "lower springRate or bake a shorter clip"};
    case ErrorCode::seat_missing:
      return {"SEAT_MISSING"};
    case ErrorCode::seat_unusable:
      return {"SEAT_UNUSABLE"};
    case ErrorCode::edit_impossible:
      return {"EDIT_IMPOSSIBLE"};
    case ErrorCode::too_much_to_mend:
      return {"TOO_MUCH_TO_MEND"};
    case ErrorCode::too_many_frames:
      return {"TOO_MANY_FRAMES", "check its last key, lower fps or give a time"};
    case ErrorCode::too_many_samples:
      return {"TOO_MANY_SAMPLES"};
  }
  return {"INTERNAL"};
}

std::string_view bone_map_remedy(const Facts& facts) {
  return facts["role"] == "motion" ? "the option motionHumanoid takes a bone map"
                                   : "the option humanoid takes a bone map";
}

std::string_view remedy_of(const Note& note) {
  switch (note.code) {
    case NoteCode::bones_guessed:
      return bone_map_remedy(note.facts);
    case NoteCode::rest_is_a_pose:
      return note.facts["role"] == "motion" ? "give motionRest a file or a time at which it stands straight" : "";
    case NoteCode::feet_slide:
      return "the option plantFeet holds it";
    case NoteCode::body_sinks:
      return "the option thickness.mesh measures it";
    case NoteCode::springs_left_out:
      return "the option springs bakes it";
    case NoteCode::other_errors:
      return "validate gives details";
    case NoteCode::springs_kept:
      return "the option strip removes the springs";
    default:
      return "";
  }
}

constexpr std::string_view kBoneMapOfArtist = "the command line takes a bone map that names the bones";

std::string_view artist_remedy_of(const Note& note) {
  switch (note.code) {
    case NoteCode::bones_guessed:
      return kBoneMapOfArtist;
    case NoteCode::rest_is_a_pose:
      return note.facts["role"] == "motion" ? "the command line can be told where it stands straight" : "";
    case NoteCode::feet_slide:
      return "“Plant the feet” holds it";
    case NoteCode::body_sinks:
      return "“Measure the body on its mesh” allows for that";
    case NoteCode::springs_left_out:
      return "“Swing the springs” adds it";
    case NoteCode::other_errors:
      return "the Findings tab gives details";
    default:
      return "";
  }
}

std::string_view remedy_of(const Error& error, Reader reader) {
  const bool lacks_bones = error.code == ErrorCode::humanoid_not_found;
  if (reader == Reader::artist && error.code == ErrorCode::seat_missing)
    return "export the chair with such a seat, which marks where the back, the knees and the feet go";
  if (reader == Reader::artist) return lacks_bones ? kBoneMapOfArtist : "";
  return lacks_bones ? bone_map_remedy(error.facts) : wording_of(error.code).remedy;
}

std::string with_remedy(std::string cause, std::string_view remedy) {
  return remedy.empty() ? cause : cause.append("; ").append(remedy);
}

}  // namespace

Note worded(Note note, Reader reader) {
  note.after = with_remedy(note.after, reader == Reader::artist ? artist_remedy_of(note) : remedy_of(note));
  return note;
}

void write_error(JsonBuilder& out, const Error& error, Reader reader) {
  out.member("code", wording_of(error.code).code);
  out.member("message", with_remedy(error.what(), remedy_of(error, reader)));
  out.key("details").values(error.details);
}

void write_notes(JsonBuilder& out, std::string_view key, std::span<const Note> notes, Reader reader) {
  std::set<std::string> written;
  out.key(key).list(notes, [&](const Note& given) {
    const Note note = worded(given, reader);
    const std::string sentence = note.before + listed(note.items, "and", note.items.size()) + note.after;
    if (written.insert(sentence).second) out.value(sentence);
  });
}

}  // namespace rigcheck::api
