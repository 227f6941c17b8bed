#include "ops/bake_asset/annotations.hpp"

#include <map>

#include <fmt/format.h>

#include "json/write/writer.hpp"
#include "ops/bake_asset/pose_json.hpp"

namespace rigcheck {
namespace {

std::string root_annotation(const Annotations& annotations, const Rig& rig) {
  const auto& [take, frame, tolerance, body, is_posed] = annotations;
  std::string out = fmt::format(R"({{"format":1,"frame":{{"name":{},"animation":{},"time":)", json_string(take.name),
                                take.animation ? std::to_string(*take.animation) : "null");
  append_number(out, frame.time);
  if (is_posed) out += R"(,"posed":true)";
  out += fmt::format(R"(}},"tolerance":{{"degrees":{},"metres":{}}})", tolerance.degrees, tolerance.metres);
  if (!rig.seats.empty()) {
    out += fmt::format(R"(,"thickness":{{"upperLeg":{},"lowerLeg":{},"spine":{},"foot":{}}})", body.upper_leg,
                       body.lower_leg, body.spine, body.foot);
  }
  append_virtual_transforms(out += R"(,"virtualTransforms":)", rig, frame);
  return out + '}';
}

double recorded(JsonRef value, double least, double fallback) {
  const double number = value.number().value_or(fallback);
  return number >= least && number <= std::numeric_limits<float>::max() ? number : fallback;
}

}  // namespace

WorldError recorded_tolerance(JsonRef root) {
  const JsonRef json = root["extras"]["rigcheck"]["tolerance"];
  constexpr double kLeast = std::numeric_limits<float>::min();
  return {recorded(json["degrees"], kLeast, kDefaultTolerance.degrees),
          recorded(json["metres"], kLeast, kDefaultTolerance.metres)};
}

BodyThickness recorded_thickness(JsonRef root) {
  const JsonRef json = root["extras"]["rigcheck"]["thickness"];
  const BodyThickness usual;
  return {recorded(json["upperLeg"], 0, usual.upper_leg), recorded(json["lowerLeg"], 0, usual.lower_leg),
          recorded(json["spine"], 0, usual.spine), recorded(json["foot"], 0, usual.foot)};
}

void write_annotations(const Annotations& annotations, const Rig& rig, JsonEditor& json, NodeEdits& nodes,
                       std::vector<Note>& warnings) {
  std::map<NodeIndex, std::optional<std::size_t>> seat_of;
  for (const Constraint& constraint : rig.constraints) seat_of.try_emplace(constraint.destination);
  for (std::size_t seat = 0; seat < rig.seats.size(); ++seat) seat_of[rig.seats[seat].node] = seat;

  std::vector<std::string> skipped;
  if (!nodes.annotate(json.root(), root_annotation(annotations, rig))) skipped.emplace_back("the asset");
  for (const auto& [node, seat] : seat_of) {
    std::string out = R"({"world":)";
    append_world(out, annotations.frame.pose.world[node]);
    if (seat) append_seat(out += R"(,"seat":)", rig, annotations.frame, *seat);
    if (!nodes.annotate(nodes.object_of(node), out + '}')) skipped.push_back(node_label(rig, node));
  }
  if (skipped.empty()) return;
  warnings.emplace_back("extras is not an object on ", skipped, ", so it was left alone and has no annotation");
}

}  // namespace rigcheck
