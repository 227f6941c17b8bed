#include "ops/bake.hpp"

#include <fmt/format.h>

#include "api/operations.hpp"
#include "api/wording.hpp"
#include "report/frames/frame_report.hpp"

namespace rigcheck::api {
namespace {

using Range = Options::Range;

std::optional<Eigen::Vector3d> read_vector(const Options& options, std::string_view name) {
  const auto triple = options.triple(name);
  return triple ? std::optional(Eigen::Vector3d(triple->data())) : std::nullopt;
}

std::optional<Eigen::Vector3d> read_direction(const Options& options, std::string_view name) {
  auto direction = read_vector(options, name);
  if (direction && direction->norm() < 1e-30) options.refuse(name, "a direction that has some length");
  return direction;
}

LookRequest read_look(const Options& options) {
  const Options given =
      options.group("look", {"at", "chain", "forward", "up", "offset", "jointWeight", "weight", "limitDegrees"});
  if (!given["at"]) given.refuse("at", "a point, a node or a virtual transform");
  LookRequest look;
  if (given["at"].is_array()) look.point = read_vector(given, "at");
  look.name = look.point ? fmt::format("{}", fmt::join(*given.triple("at"), ",")) : *given.name_or_index("at");
  look.chain = given.texts("chain");
  look.forward = read_direction(given, "forward");
  look.up = read_direction(given, "up");
  look.offset = read_vector(given, "offset");
  look.joint_weight = given.number("jointWeight", Range::weight).value_or(look.joint_weight);
  look.weight = given.number("weight", Range::weight).value_or(look.weight);
  look.limit_degrees = given.number("limitDegrees", Range::from_zero);
  return look;
}

ThicknessRequest read_thickness(const Options& options) {
  const Options given = options.group("thickness", {"mesh", "upperLeg", "lowerLeg", "spine", "foot"});
  const auto part = [&](std::string_view name) { return given.number(name, Range::from_zero); };
  return {{part("upperLeg"), part("lowerLeg"), part("spine"), part("foot")}, given.is_on("mesh")};
}

void refuse_conflicts(const Options& options) {
  const auto has = [&](std::string_view name) { return options[name] && options[name].boolean() != false; };
  for (const auto& [one, other] : {std::pair{"rest", "time"},
                                   {"rest", "animations"},
                                   {"rest", "motion"},
                                   {"trackers", "motion"},
                                   {"trackers", "rest"},
                                   {"trackers", "animations"}}) {
    if (has(one) && has(other)) refuse_request(fmt::format("the option {} cannot go with {}", one, other));
  }
  for (const auto& [one, needed] : {std::pair{"motionHumanoid", "motion"},
                                    {"motionRest", "motion"},
                                    {"plantFeet", has("trackers") ? "trackers" : "motion"},
                                    {"seat", "sit"},
                                    {"sitArms", "sit"},
                                    {"springRate", "springs"},
                                    {"fps", "frames"},
                                    {"allNodes", "frames"}}) {
    if (has(one) && !has(needed)) refuse_request(fmt::format("the option {} needs {}", one, needed));
  }
  if (has("time") && options["animations"].size() > 1)
    refuse_request("the option time is one frame of one clip, so animations cannot list several");
}

std::string result_json(const BakeResult& result, Reader reader) {
  std::vector<Note> warnings = result.notes.warnings;
  warnings.insert(warnings.end(), result.baked->warnings.begin(), result.baked->warnings.end());
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.key("clips").objects(result.baked->takes, [&](const BakedTake& baked) {
      out.member("name", baked.take.name);
      out.member("keys", baked.driven.key_count());
      out.member("channels", baked.driven.channels.size());
      out.member("worstDegrees", baked.driven.worst.degrees);
      out.member("worstMetres", baked.driven.worst.metres);
      out.key("jumps").objects(baked.driven.jumps, [&](const Jump& jump) {
        out.member("time", jump.time);
        out.member("subject", jump.label);
      });
    });
    write_notes(out, "warnings", warnings, reader);
    write_notes(out, "notes", result.notes.remarks, reader);
  });
  return out.take();
}

}  // namespace

PlanRequest read_plan(const Options& options) {
  PlanRequest plan;
  plan.takes = {options.texts("animations"), options.number("time", Range::from_zero), options.is_on("rest")};
  plan.motion = options.text("motion");
  plan.trackers = options.text("trackers");
  plan.pose = options.text("pose");
  if (const auto file = options.text("sit"))
    plan.seat = {*file, options.name_or_index("seat"), options.is_on("sitArms")};
  if (options["look"]) plan.look = read_look(options);
  plan.humanoid = options.text("humanoid");
  plan.motion_humanoid = options.text("motionHumanoid");
  plan.thickness = read_thickness(options);
  if (const auto file = options["motionRest"].string()) {
    plan.motion_rest = Path(*file);
  } else if (const auto seconds = options.number("motionRest", Range::from_zero)) {
    plan.motion_rest = *seconds;
  }
  plan.plants_feet = options.is_on("plantFeet");
  if (options.is_on("springs"))
    plan.springs = {options.number("springRate", Range::above_zero).value_or(SpringRequest().steps_per_second)};
  return plan;
}

std::string run_bake(const Request& request, const Results& results) {
  const Options options(request.options,
                        {"animations", "time",    "rest",       "pose",      "motion",  "motionRest", "plantFeet",
                         "trackers",   "sit",     "seat",       "sitArms",   "look",    "humanoid",   "motionHumanoid",
                         "thickness",  "springs", "springRate", "tolerance", "markers", "strip",      "apply",
                         "container",  "frames",  "fps",        "allNodes"});
  refuse_conflicts(options);
  const Path& path = request.assets.at(0);
  // The caller has handed in every file that there is, so any of them may be embedded.
  const BakeOptions settings{"/",
                             read_plan(options),
                             BakeOptions::Output{path, read_container(options)},
                             read_tolerance(options),
                             options.is_on("markers"),
                             options.is_on("strip"),
                             options.is_on("apply")};
  FrameReportOptions frames{path.string()};
  frames.frames_per_second = options.number("fps", Range::above_zero).value_or(frames.frames_per_second);
  frames.all_nodes = options.is_on("allNodes");
  const bool wants_frames = options.is_on("frames");

  const BakeResult result = bake(request.host.files.read(path), path, settings, request.host);
  if (wants_frames) write_frame_report(result.plan.pipeline, result.plan.takes, frames, results.frames);
  result.baked->content.write_to(results.asset);
  return result_json(result, request.reader);
}

}  // namespace rigcheck::api
