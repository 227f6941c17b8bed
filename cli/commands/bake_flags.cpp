#include "cli/commands/bake_flags.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "cli/flag_values.hpp"
#include "cli/inputs.hpp"
#include "cli/messages/wording.hpp"
#include "cli/overwrite.hpp"
#include "platform/files.hpp"
#include "platform/process.hpp"

namespace rigcheck::cli {
namespace {

void read_thickness(std::string_view list, ThicknessRequest& request) {
  GivenThickness& body = request.given;
  constexpr std::array<std::string_view, 4> kParts{"upperLeg", "lowerLeg", "spine", "foot"};
  const std::array targets{&body.upper_leg, &body.lower_leg, &body.spine, &body.foot};
  for (const std::string& item : split(list)) {
    request.is_measured |= item == "mesh";
    if (item == "mesh") continue;
    const std::vector<std::string> sides = split(item, '=');
    if (sides.size() != 2)
      throw FlagError(
          fmt::format("--thickness takes mesh or PART=METRES, as in upperLeg=0.07,foot=0.08, not {}", quote(list)));
    const auto part = static_cast<std::size_t>(std::ranges::find(kParts, sides[0]) - kParts.begin());
    if (part == kParts.size()) {
      const auto nearest = nearest_word(sides[0], kParts);
      throw FlagError(fmt::format("--thickness knows upperLeg, lowerLeg, spine and foot, not {}{}", quote(sides[0]),
                                  nearest ? fmt::format("; did you mean {}?", *nearest) : ""));
    }
    *targets.at(part) = read_amount("--thickness " + sides[0], sides[1], "metres", Least::zero);
  }
}

/// Reads FILE[#NODE]. A file's name and a node's may hold a # too, so the text is split where it names a real file.
SeatRequest read_seat(const std::string& text) {
  const auto exists = [](const std::string& name) { return files().kind_of(name) != FileKind::missing; };
  if (exists(text)) return {text, std::nullopt};
  std::size_t mark = text.find('#');
  while (mark != text.rfind('#') && !exists(text.substr(0, mark))) mark = text.find('#', mark + 1);
  const std::string file = text.substr(0, mark);
  if (mark == std::string::npos || (file != "-" && !exists(file))) return {text, std::nullopt};
  return {file, text.substr(mark + 1)};
}

/// Reads FILE or SECONDS. A file is meant if there is one of that name, or if the text does not start as a number does.
MotionRest read_motion_rest(const std::string& text) {
  const bool is_number = text.find_first_not_of("0123456789.,+-eEs") == std::string::npos && text != "-";
  if (!is_number || files().kind_of(text) != FileKind::missing) return Path(text);
  return read_amount("--motion-rest", text, "seconds", Least::zero);
}

std::optional<Eigen::Vector3d> read_vector(std::string_view flag, const std::optional<std::string>& text) {
  if (!text) return std::nullopt;
  const auto triple = parse_triple(*text);
  if (!triple) throw FlagError(fmt::format("{} takes three numbers, X,Y,Z, not {}", flag, quote(*text)));
  Eigen::Vector3d vector(triple->data());
  if (flag != "--look-offset" && vector.norm() < 1e-30)
    throw FlagError(fmt::format("{} takes a direction, and {} is none", flag, quote(*text)));
  return vector;
}

std::optional<LookRequest> read_look(const BakeFlags& flags) {
  if (!flags.look_at) {
    if (flags.look_chain || flags.look_forward || flags.look_up || flags.look_offset || flags.look_joint_weight ||
        flags.look_weight || flags.look_limit) {
      throw FlagError("the other --look flags need --look-at");
    }
    return std::nullopt;
  }
  LookRequest look;
  look.name = *flags.look_at;
  if (const auto point = parse_triple(look.name)) look.point = Eigen::Vector3d(point->data());
  if (flags.look_chain) look.chain = split(*flags.look_chain);
  look.forward = read_vector("--look-forward", flags.look_forward);
  look.up = read_vector("--look-up", flags.look_up);
  look.offset = read_vector("--look-offset", flags.look_offset);
  if (flags.look_joint_weight) look.joint_weight = read_weight("--look-joint-weight", *flags.look_joint_weight);
  if (flags.look_weight) look.weight = read_weight("--look-weight", *flags.look_weight);
  if (flags.look_limit) look.limit_degrees = read_amount("--look-limit", *flags.look_limit, "degrees", Least::zero);
  return look;
}

void refuse_conflicts(const BakeFlags& flags) {
  if (flags.files.size() != 1)
    throw FlagError(fmt::format("bake takes one FILE, and was given {}; name the result with -o", flags.files.size()));
  if (flags.rest && (flags.time || !flags.animations.empty())) {
    throw FlagError(
        fmt::format("--rest plays no clip, so it cannot go with {}", flags.time ? "--time" : "--animation"));
  }
  if (flags.time && flags.animations.size() > 1)
    throw FlagError("--time is one frame of one clip; give one --animation");
  if (flags.rest && flags.motion) throw FlagError("--rest plays no clip, so it cannot go with --motion");
  if (flags.trackers && (flags.motion || flags.rest || !flags.animations.empty())) {
    throw FlagError("--trackers plays instead of any clip, so it cannot go with --motion, --animation or --rest");
  }
  if (flags.motion_humanoid && !flags.motion) throw FlagError("--motion-humanoid needs --motion");
  if (flags.motion_rest && !flags.motion) throw FlagError("--motion-rest needs --motion");
  if (flags.plant_feet && !flags.motion && !flags.trackers)
    throw FlagError(
        "--plant-feet needs --motion or --trackers; for the asset's own clips, give the asset as the motion");
  if (flags.no_mesh && !flags.preview) throw FlagError("--no-mesh needs --preview");
  if (flags.sit_arms && !flags.sit) throw FlagError("--sit-arms needs --sit");
  if (flags.spring_rate && !flags.springs) throw FlagError("--spring-rate needs --springs");
  if (flags.in_place && (flags.files.front() == "-" || files().is_open_stream(flags.files.front())))
    throw FlagError("--in-place cannot rewrite standard input or another open stream; give the name of the file");
  if (flags.output || flags.in_place) return;
  for (const auto& [given, name] :
       {std::pair{flags.markers, "--markers"}, {flags.strip, "--strip"}, {flags.apply, "--apply"}}) {
    if (given) throw FlagError(fmt::format("{} changes the asset that is written, so it needs -o or --in-place", name));
  }
}

void refuse_bad_paths(const BakeFlags& flags) {
  const std::string& input = flags.files.front();
  if (flags.output && !container_for_suffix(*flags.output)) {
    throw FlagError(
        fmt::format("-o takes a name that ends in .gltf, .glb, .vrm or .vrma, not {}; for JSON, use --report",
                    quote(*flags.output)));
  }
  if (flags.output && !flags.in_place && is_same_file(*flags.output, input)) {
    throw FlagError(fmt::format("{} is the input; give --in-place to overwrite it", quote(*flags.output)));
  }
  if (flags.report == "" || flags.preview == "")
    throw FlagError("--report and --preview take a file name, or - for standard output");
  const auto is_standard_output = [](const std::optional<std::string>& path) {
    return path && platform::is_standard_output(*path);
  };
  if (is_standard_output(flags.report) && is_standard_output(flags.preview))
    throw FlagError("--report and --preview cannot both go to standard output");
  const std::string baked = flags.output.value_or("");
  const std::string report = flags.report.value_or("");
  const std::string preview = flags.preview.value_or("");
  refuse_to_overwrite(preview, "the preview", report, "the report");
  for (const auto& [path, role] :
       {std::pair{std::optional(input), "the input"},
        {flags.output, "the baked asset"},
        {flags.pose, "the pose"},
        {flags.motion, "the motion"},
        {flags.motion_rest, "the motion's reference pose"},
        {flags.trackers, "the recording"},
        {flags.sit ? std::optional(read_seat(*flags.sit).file.string()) : std::nullopt, "the seat"},
        {flags.humanoid, "the bone map"},
        {flags.motion_humanoid, "the bone map"}}) {
    if (!path) continue;
    refuse_to_overwrite(report, "the report", *path, role);
    refuse_to_overwrite(preview, "the preview", *path, role);
    if (std::string_view(role) != "the baked asset" && !is_same_file(*path, input))
      refuse_to_overwrite(baked, "the baked asset", *path, role);
  }
  refuse_to_overwrite_asset(report, "the report");
  refuse_to_overwrite_asset(preview, "the preview");
}

}  // namespace

std::vector<Flag> declare_bake_flags(BakeFlags& flags) {
  return {
      {"FILE", "FILE", "The asset, or - for standard input", &flags.files},
      {"-o,--output", "OUT", "Write the baked asset: .gltf is text; .glb, .vrm and .vrma are binary", &flags.output},
      {"--in-place", "", "Write the baked asset over FILE", &flags.in_place},
      {"--report", "FILE|-", "Write every frame as JSON", &flags.report},
      {"--preview", "FILE", "Write a page that plays the result on the character", &flags.preview},
      no_mesh_flag(flags.no_mesh),
      {"--animation", "NAME|INDEX", "Only this clip; repeatable (default: every clip)", &flags.animations},
      {"--time", "SECONDS", "One frame, of the first clip unless one is chosen", &flags.time},
      {"--rest", "", "One frame, with no clip playing", &flags.rest},
      {"--pose", "FILE", R"(Local overrides: {"nodes": {"Hand": {"rotation": [0, 0, 0, 1]}}})", &flags.pose},
      {"--motion", "FILE", "Play the humanoid clips of this .vrma, glTF or BVH file instead", &flags.motion},
      {"--motion-rest", "FILE|SECONDS", "Where the motion's skeleton stands straight: another file, or an instant",
       &flags.motion_rest},
      {"--plant-feet", "", "Hold each foot still while the motion rests it on the floor", &flags.plant_feet},
      {"--trackers", "FILE", "Play this tracker recording instead", &flags.trackers},
      {"--sit", "FILE[#NODE]", "Seat the humanoid; FILE may be the asset itself", &flags.sit},
      {"--sit-arms", "", "Rest the hands on the thighs", &flags.sit_arms},
      {"--look-at", "X,Y,Z|NAME", "Look at a point, a node or a virtual transform", &flags.look_at},
      {"--look-chain", "A,B,...", "The joints that turn, the head first (a humanoid's head to chest)",
       &flags.look_chain},
      {"--look-forward", "X,Y,Z", "The line of sight, in the head's space", &flags.look_forward},
      {"--look-up", "X,Y,Z", "What stays upright, in each joint's space", &flags.look_up},
      {"--look-offset", "X,Y,Z", "Where the line of sight starts, in the head's space", &flags.look_offset},
      {"--look-joint-weight", "W", "How much of its turn each joint but the last takes (0.5)",
       &flags.look_joint_weight},
      {"--look-weight", "W", "How much of the whole turn is made (1)", &flags.look_weight},
      {"--look-limit", "DEGREES", "The most that each joint turns; the gaze gives up on a target behind",
       &flags.look_limit},
      {"--humanoid", "FILE", R"(Bone map for a rig that has none: {"hips": "Bip01_Pelvis", ...})", &flags.humanoid},
      {"--motion-humanoid", "FILE", "The same for the motion", &flags.motion_humanoid},
      {"--thickness", "mesh|PART=M,...", "Body thickness for seats (upperLeg=0.07,lowerLeg=0.05,spine=0.1,foot=0.08)",
       &flags.thickness},
      {"--springs", "", "Bake VRM spring bones, such as hair and clothes, into keys", &flags.springs},
      {"--spring-rate", "N", "Steps a second in which springs are simulated (60)", &flags.spring_rate},
      {"--fps", "N", "Frames a second in the report (30)", &flags.fps},
      {"--all-nodes", "", "Report every node, not only those that a solver moved", &flags.all_nodes},
      {"--tolerance-degrees", "D", "How far playback of the keys may turn from the solved pose (0.1)",
       &flags.tolerance_degrees},
      {"--tolerance-metres", "M", "How far it may move from it (0.001)", &flags.tolerance_metres},
      {"--markers", "", "Add empty nodes for virtual transforms and seat targets", &flags.markers},
      {"--strip", "", "Remove the constraints and springs that were baked", &flags.strip},
      {"--apply", "", "Write a single frame into the nodes' own transforms; implies --strip", &flags.apply},
      {"--root", "DIR", "Read no resource outside DIR, and embed any inside it", &flags.root},
      {"-v,--verbose", "", "Give in full the lists of bones, nodes and clips that messages cut short", &flags.verbose},
      colour_flag(flags.colour),
  };
}

BakeRequest interpret(const BakeFlags& flags) {
  refuse_conflicts(flags);
  refuse_bad_paths(flags);
  BakeRequest request;
  request.input = flags.files.front();
  BakeOptions& options = request.options;
  if (flags.output) options.output = {*flags.output, container_for_suffix(*flags.output)};
  if (flags.in_place && !flags.output) options.output = {request.input};
  options.root = read_root(flags.root);
  options.plan = {{flags.animations, std::nullopt, flags.rest},
                  flags.motion,
                  flags.trackers,
                  flags.pose,
                  flags.sit ? std::optional(read_seat(*flags.sit)) : std::nullopt,
                  read_look(flags),
                  flags.humanoid,
                  flags.motion_humanoid,
                  {}};
  for (const std::string& list : flags.thickness) read_thickness(list, options.plan.thickness);
  if (flags.sit_arms) options.plan.seat->rests_arms = true;
  if (flags.motion_rest) options.plan.motion_rest = read_motion_rest(*flags.motion_rest);
  options.plan.plants_feet = flags.plant_feet;
  if (flags.springs) options.plan.springs.emplace();
  if (const auto& text = flags.spring_rate)
    options.plan.springs->steps_per_second = read_amount("--spring-rate", *text, "steps", Least::above_zero);
  if (flags.time) options.plan.takes.time = read_amount("--time", *flags.time, "seconds", Least::zero);

  if (const auto& text = flags.tolerance_degrees)
    options.tolerance.degrees = read_amount("--tolerance-degrees", *text, "degrees", Least::above_zero);
  if (const auto& text = flags.tolerance_metres)
    options.tolerance.metres = read_amount("--tolerance-metres", *text, "metres", Least::above_zero);
  options.markers = flags.markers;
  options.strip = flags.strip;
  options.apply = flags.apply;

  request.frames.threads = platform::usable_processors();
  request.frames.all_nodes_hint = "; --all-nodes lists the nodes";

  request.frames.asset = request.input;
  request.frames.all_nodes = flags.all_nodes;
  if (flags.fps) request.frames.frames_per_second = read_amount("--fps", *flags.fps, "frames", Least::above_zero);
  return request;
}

}  // namespace rigcheck::cli
