#include "bake_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "diagnostics/errors.hpp"
#include "diagnostics/text.hpp"

namespace rigcheck::cli {
namespace {

namespace fs = std::filesystem;

enum class Least : std::uint8_t { zero, above_zero };

double read_number(std::string_view flag, std::string_view text, std::string_view what, Least least) {
  // Nothing real is near this, and products of two such numbers stay finite.
  constexpr double kLargest = 1e38;
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  const bool in_range = (least == Least::zero ? value >= 0 : value >= 1 / kLargest) && value <= kLargest;
  if (error == std::errc() && end == text.end() && in_range) return value + 0.0;
  throw UsageError(fmt::format("{} takes a number of {}, {}, not {}{}", flag, what,
                               least == Least::zero ? "0 or more" : "above 0", quote(text),
                               text.find(',') == std::string_view::npos ? "" : "; write decimals with a point"));
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

void read_thickness(std::string_view list, BodyThickness& body) {
  constexpr std::array<std::string_view, 4> kParts{"upperLeg", "lowerLeg", "spine", "foot"};
  const std::array targets{&body.upper_leg, &body.lower_leg, &body.spine, &body.foot};
  for (std::size_t start = 0; start <= list.size();) {
    const std::string_view item = list.substr(start, list.find(',', start) - start);
    start += item.size() + 1;
    const std::size_t equals = item.find('=');
    if (equals == std::string_view::npos) {
      throw UsageError(
          fmt::format("--thickness takes PART=METRES, as in upperLeg=0.07,foot=0.08, not {}", quote(list)));
    }
    const std::string_view name = trimmed(item.substr(0, equals));
    const auto part = static_cast<std::size_t>(std::ranges::find(kParts, name) - kParts.begin());
    if (part == kParts.size()) {
      const auto nearest = nearest_word(name, kParts);
      throw UsageError(fmt::format("--thickness knows upperLeg, lowerLeg, spine and foot, not {}{}", quote(name),
                                   nearest ? fmt::format("; did you mean {}?", *nearest) : ""));
    }
    *targets.at(part) =
        read_number(fmt::format("--thickness {}", name), trimmed(item.substr(equals + 1)), "metres", Least::zero);
  }
}

void refuse_conflicts(const BakeFlags& flags) {
  if (flags.files.size() != 1) throw UsageError("bake takes one FILE; name the result with -o");
  if (flags.rest && (flags.time || !flags.animations.empty())) {
    throw UsageError(
        fmt::format("--rest plays no clip, so it cannot go with {}", flags.time ? "--time" : "--animation"));
  }
  if (flags.time && flags.animations.size() > 1)
    throw UsageError("--time is one frame of one clip; give one --animation");
  if (flags.rest && flags.motion) throw UsageError("--rest plays no clip, so it cannot go with --motion");
  if (flags.motion_humanoid && !flags.motion) throw UsageError("--motion-humanoid needs --motion");
  if (flags.in_place && flags.files.front() == "-") throw UsageError("--in-place cannot rewrite standard input");
  if (flags.output || flags.in_place) return;
  for (const auto& [given, name] :
       {std::pair{flags.markers, "--markers"}, {flags.strip, "--strip"}, {flags.apply, "--apply"}}) {
    if (given)
      throw UsageError(fmt::format("{} changes the asset that is written, so it needs -o or --in-place", name));
  }
}

void refuse_bad_paths(const BakeFlags& flags) {
  const std::string& input = flags.files.front();
  if (flags.output && !container_for_suffix(*flags.output)) {
    throw UsageError(
        fmt::format("-o takes a name that ends in .gltf, .glb, .vrm or .vrma, not {}; for JSON, use --report",
                    quote(*flags.output)));
  }
  if (flags.output && !flags.in_place && is_same_file(*flags.output, input)) {
    throw UsageError(fmt::format("{} is the input; give --in-place to overwrite it", quote(*flags.output)));
  }
  if (flags.report && flags.report->empty()) throw UsageError("--report takes a file name, or - for standard output");
  const auto refuse_overwrite = [](const std::optional<std::string>& output, std::string_view what, const std::optional<std::string>& path, std::string_view role) {
    if (output && path && is_same_file(*output, *path)) throw UsageError(fmt::format("{} would overwrite {}, {}", what, role, quote(*path)));
  };
  refuse_overwrite(flags.report, "the report", input, "the input");
  refuse_overwrite(flags.report, "the report", flags.output, "the baked asset");
  for (const auto& [path, role] : {std::pair{flags.pose, "the pose"}, {flags.motion, "the motion"}, {flags.humanoid, "the bone map"},
                                   {flags.motion_humanoid, "the bone map"}}) {
    refuse_overwrite(flags.report, "the report", path, role);
    if (!flags.in_place) refuse_overwrite(flags.output, "the baked asset", path, role);
  }
  std::error_code error;
  if (flags.root && !fs::is_directory(*flags.root, error)) {
    throw UsageError(fmt::format("--root takes a folder, and {} is none", quote(*flags.root)));
  }
}

}  // namespace

std::vector<Flag> declare_bake_flags(BakeFlags& flags) {
  return {
      {"FILE", "FILE", "The asset, or - for standard input", &flags.files},
      {"-o,--output", "OUT", "Write the baked asset: .gltf is text; .glb, .vrm and .vrma are binary", &flags.output},
      {"--in-place", "", "Write the baked asset over FILE", &flags.in_place},
      {"--report", "FILE|-", "Write every frame as JSON", &flags.report},
      {"--animation", "NAME|INDEX", "Only this clip; repeatable (default: every clip)", &flags.animations},
      {"--time", "SECONDS", "One frame, of the first clip unless one is chosen", &flags.time},
      {"--rest", "", "One frame, with no clip playing", &flags.rest},
      {"--pose", "FILE", R"(Local overrides: {"nodes": {"Hand": {"rotation": [0, 0, 0, 1]}}})", &flags.pose},
      {"--motion", "FILE", "Play the humanoid clips of this .vrma or glTF file instead", &flags.motion},
      {"--humanoid", "FILE", R"(Bone map for a rig that has none: {"hips": "Bip01_Pelvis", ...})", &flags.humanoid},
      {"--motion-humanoid", "FILE", "The same for the motion", &flags.motion_humanoid},
      {"--thickness", "PART=M,...", "Body thickness for seats (upperLeg=0.07,lowerLeg=0.05,spine=0.1,foot=0.08)",
       &flags.thickness},
      {"--fps", "N", "Frames a second in the report (30)", &flags.fps},
      {"--all-nodes", "", "Report every node, not only those that a solver moved", &flags.all_nodes},
      {"--tolerance-degrees", "D", "How far playback of the keys may turn from the solved pose (0.1)",
       &flags.tolerance_degrees},
      {"--tolerance-metres", "M", "How far it may move from it (0.001)", &flags.tolerance_metres},
      {"--markers", "", "Add empty nodes for virtual transforms and seat targets", &flags.markers},
      {"--strip", "", "Remove the constraint extensions that were baked", &flags.strip},
      {"--apply", "", "Write a single frame into the nodes' own transforms; implies --strip", &flags.apply},
      {"--root", "DIR", "Read no resource outside DIR, and embed any inside it", &flags.root},
      colour_flag(flags.colour),
  };
}

BakeOptions bake_options(const BakeFlags& flags, BakeOptions base) {
  BakeOptions options = base;
  if (const auto& text = flags.tolerance_degrees) {
    options.tolerance.degrees = read_number("--tolerance-degrees", *text, "degrees", Least::above_zero);
  }
  if (const auto& text = flags.tolerance_metres) {
    options.tolerance.metres = read_number("--tolerance-metres", *text, "metres", Least::above_zero);
  }
  for (const std::string& list : flags.thickness) read_thickness(list, options.body);
  options.markers = flags.markers;
  options.strip = flags.strip;
  options.apply = flags.apply;
  return options;
}

BakeRequest interpret(const BakeFlags& flags) {
  refuse_conflicts(flags);
  refuse_bad_paths(flags);
  BakeRequest request;
  request.input = flags.files.front();
  request.output = flags.in_place && !flags.output ? request.input : flags.output;
  request.check.load_clips = true;
  if (flags.root) request.check.root = *flags.root;

  request.plan = {{flags.animations, std::nullopt, flags.rest}, flags.pose, flags.motion, flags.humanoid, flags.motion_humanoid};
  if (flags.time) request.plan.takes.time = read_number("--time", *flags.time, "seconds", Least::zero);

  static_cast<void>(bake_options(flags, {}));

  request.frames.asset = request.input;
  request.frames.all_nodes = flags.all_nodes;
  if (flags.fps) request.frames.frames_per_second = read_number("--fps", *flags.fps, "frames", Least::above_zero);
  return request;
}

bool is_same_file(const fs::path& a, const fs::path& b) {
  if (a == "-" || b == "-" || a.empty() || b.empty()) return false;
  std::error_code error;
  if (fs::exists(a, error)) return fs::is_regular_file(a, error) && fs::equivalent(a, b, error);
  const fs::path resolved = fs::weakly_canonical(fs::absolute(a), error);
  return !error && resolved == fs::weakly_canonical(fs::absolute(b), error);
}

}  // namespace rigcheck::cli
