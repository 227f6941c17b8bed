
#include "report/findings/asset_info.hpp"
#include "report/findings/json_report.hpp"
#include "report/overview/overview_formats.hpp"

namespace rigcheck {
namespace {

void write_nodes(JsonBuilder& out, const Overview& overview) {
  NodeIndex index = 0;
  out.key("nodes").objects(overview.rig.nodes, [&](const Node& node) {
    out.member("node", index);
    out.member("name", node.name);
    out.key("parent").raw(node.parent ? std::to_string(*node.parent) : "null");
    if (!overview.roles[index].empty()) out.member("bone", overview.roles[index]);
    if (overview.is_joint[index]) out.member("joint", true);
    if (overview.has_mesh[index]) out.member("mesh", true);
    ++index;
  });
}

void write_constraint(JsonBuilder& out, const Overview::Step& step) {
  const Constraint& constraint = *step.constraint;
  out.member("node", constraint.destination);
  out.member("kind", constraint.kind_name());
  out.member("source", constraint.source);
  out.member("weight", constraint.weight);
  out.member("extension", constraint.extension);
  out.member("onLoop", step.is_on_loop);
}

void write_seat(JsonBuilder& out, const Seat& seat) {
  out.member("node", seat.node);
  out.key("back").values(seat.back);
  out.key("knee").values(seat.knee);
  out.key("foot").values(seat.foot);
  out.member("angle", seat.angle);
  out.member("trigger", seat.trigger);
}

void write_virtual_transform(JsonBuilder& out, const VirtualTransform& transform) {
  out.member("name", transform.name);
  out.member("parent", transform.parent);
  out.key("translation").values(transform.offset.translation);
  out.key("rotation").values(transform.offset.rotation.coeffs());
  out.key("scale").values(transform.offset.scale);
  out.member("respectParentPosition", transform.respects_position);
  out.member("respectParentRotation", transform.respects_rotation);
  out.member("respectParentScale", transform.respects_scale);
  out.key("tags").values(transform.tags);
}

}  // namespace

void write_overview(JsonBuilder& out, const Overview& overview) {
  const Rig& rig = overview.rig;
  out.member("format", 1);
  out.member("asset", overview.uri);
  if (!overview.humanoid_source.empty()) out.member("humanoid", overview.humanoid_source);
  if (overview.capture != nullptr) write_capture(out, *overview.capture);
  write_nodes(out, overview);
  out.key("constraints").objects(overview.constraints, [&](const Overview::Step& step) {
    write_constraint(out, step);
  });
  out.key("seats").objects(rig.seats, [&](const Seat& seat) { write_seat(out, seat); });
  out.key("virtualTransforms").objects(rig.virtual_transforms, [&](const VirtualTransform& each) {
    write_virtual_transform(out, each);
  });
  out.key("clips").objects(rig.clips(), [&](const Clip& clip) {
    out.member("animation", clip.animation);
    out.member("name", clip.name);
    out.member("duration", clip.duration);
    out.member("channels", clip.channels.size() + clip.other_channels);
  });
  out.key("extensions").objects(overview.extensions, [&](const Overview::Extension& extension) {
    out.member("name", extension.name);
    out.member("checked", extension.is_checked);
    out.member("required", extension.is_required);
  });
  out.key("figures").object([&] {
    for (const Overview::FigureAmount& each : overview.figures) out.member(info_of(each.figure).member, each.amount);
  });
  out.key("undefined").values(overview.left_out);
  write_counts(out, overview.counts);
}

std::string overview_json(const Overview& overview) {
  JsonBuilder out;
  out.object([&] { write_overview(out, overview); });
  return out.take();
}

}  // namespace rigcheck
