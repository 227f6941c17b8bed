#include "ops/bake_asset/annotations.hpp"

#include <map>

#include "animate/frame_json.hpp"

namespace rigcheck {
namespace {

RigcheckExtras::Bake describe_bake(const Annotations& annotations, const Rig& rig) {
  const auto& [take, frame, tolerance, body, is_posed] = annotations;
  RigcheckExtras::Bake bake{
      take.name, take.animation, frame.time, is_posed, {tolerance.degrees, tolerance.metres}, std::nullopt, ""};
  if (!rig.seats.empty()) bake.thickness = {body.upper_leg, body.lower_leg, body.spine, body.foot};
  append_virtual_transforms(bake.virtual_transforms, rig, frame);
  return bake;
}

}  // namespace

void write_annotations(const Annotations& annotations, const Rig& rig, AssetEditor& editor,
                       std::vector<Note>& warnings) {
  std::map<NodeIndex, std::optional<std::size_t>> seat_of;
  for (const Constraint& constraint : rig.constraints) seat_of.try_emplace(constraint.destination);
  for (std::size_t seat = 0; seat < rig.seats.size(); ++seat) seat_of[rig.seats[seat].node] = seat;

  std::vector<std::string> skipped;
  if (!RigcheckExtras::write_bake(editor, describe_bake(annotations, rig))) skipped.emplace_back("the asset");
  for (const auto& [node, seat] : seat_of) {
    RigcheckExtras::Placement placement;
    append_world(placement.world, annotations.frame.pose.world[node]);
    if (seat) append_seat(placement.seat, rig, annotations.frame, *seat);
    if (!RigcheckExtras::write_placement(editor, node, placement)) skipped.push_back(node_label(rig, node));
  }
  if (skipped.empty()) return;
  warnings.emplace_back("extras is not an object on ", skipped, ", so it was left alone and has no annotation");
}

}  // namespace rigcheck
