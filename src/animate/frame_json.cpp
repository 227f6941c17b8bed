#include "animate/frame_json.hpp"

#include <utility>

#include <fmt/format.h>

#include "json/write/number.hpp"
#include "json/write/writer.hpp"

namespace rigcheck {
namespace {

/// Shear below this is what scales such as 1.0000001 leave.
constexpr double kLeastShear = 1e-6;

/// Appends a JSON array, and calls `append_item` with each index to write the item.
template <typename AppendItem>
void append_list(std::string& out, std::size_t size, const AppendItem& append_item) {
  out += '[';
  for (std::size_t i = 0; i < size; ++i) {
    if (i > 0) out += ',';
    append_item(i);
  }
  out += ']';
}

/// Appends an array of 1 to 16 numbers. Those within `speck` of zero become 0, since rounding leaves specks such as
/// 1e-17 where there should be zeros.
void append_numbers(std::string& out, std::span<const double> numbers, double speck = 1e-12) {
  std::array<char, 16 * (kNumberRoom + 1) + 1> text;
  char* end = text.data();
  for (const double number : numbers) {
    *end++ = ',';
    end = write_number(end, std::abs(number) <= speck ? 0 : number);
  }
  text[0] = '[';
  *end++ = ']';
  out.append(text.data(), static_cast<std::size_t>(end - text.data()));
}

void append_vectors(std::string& out, std::initializer_list<std::pair<std::string_view, Eigen::Vector3d>> members) {
  char separator = '{';
  for (const auto& [name, vector] : members) {
    out += fmt::format("{}\"{}\":", std::exchange(separator, ','), name);
    append_numbers(out, {vector.data(), 3});
  }
  out += '}';
}

void append_parts(std::string& out, const Transform& transform) {
  append_numbers(out += R"("translation":)", {transform.translation.data(), 3});
  append_numbers(out += R"(,"rotation":)", {transform.rotation.coeffs().data(), 4});
  append_numbers(out += R"(,"scale":)", {transform.scale.data(), 3}, 0);
}

void open_node(std::string& out, const Rig& rig, NodeIndex node) {
  append_json_string(out.append(R"({"node":)").append(fmt::format_int(node).c_str()).append(R"(,"name":)"),
                     rig.nodes[node].name);
}

void append_posing(std::string& out, const Frame& frame) {
  const auto member = [&](std::string_view name, double number) {
    append_number(out += fmt::format(",\"{}\":", name), number < 1e-9 ? 0 : number);
  };
  if (const auto& sitting = frame.sitting) {
    out += fmt::format(R"(,"sitting":{{"node":{},"name":{})", sitting->node, json_string(sitting->name));
    member("hipsSlidForward", sitting->fit.hips_slid);
    member("feetHanging", sitting->fit.feet_hanging);
    member("kneesRaised", sitting->fit.knees_raised);
    member("kneesPastEdge", sitting->fit.knees_past_edge);
    out += '}';
  }
  if (const auto& look = frame.look_at) {
    out += fmt::format(R"(,"lookAt":{{"reached":{})", look->is_reached);
    member("errorDegrees", look->error_degrees);
    append_numbers(out += R"(,"target":)", {look->target.data(), 3});
    out += '}';
  }
  if (!frame.tracker_gap) return;
  member("trackerGap", *frame.tracker_gap);
  append_list(out += R"(,"outputTrackers":)", frame.output_trackers.size(), [&](std::size_t i) {
    append_world(out += fmt::format(R"({{"name":{},"world":)", json_string(frame.output_trackers[i].first)),
                 frame.output_trackers[i].second);
    out += '}';
  });
}

void append_local(std::string& out, const Transform& transform) {
  append_parts(out += '{', transform);
  out += '}';
}

}  // namespace

void append_world(std::string& out, const Affine& world) {
  Transform parts = decompose(world);
  if (parts.rotation.w() < -1e-12) parts.rotation.coeffs() *= -1;
  append_parts(out += '{', parts);
  if (shear_of(world) > kLeastShear) {
    Eigen::Matrix4d matrix = Eigen::Matrix4d::Identity();
    matrix.topRows<3>() = world.matrix();
    append_numbers(out += R"(,"matrix":)", {matrix.data(), 16});
  }
  out += '}';
}

void append_seat(std::string& out, const Rig& rig, const Frame& frame, std::size_t seat) {
  const auto& [points, axes, targets] = frame.seats[seat];
  open_node(out, rig, rig.seats[seat].node);
  out += fmt::format(R"(,"trigger":{},"points":)", rig.seats[seat].trigger);
  append_vectors(out, {{"back", points.back}, {"knee", points.knee}, {"foot", points.foot}});
  if (!axes || !targets) {
    out += R"(,"directions":null,"targets":null})";
    return;
  }
  append_vectors(out += R"(,"directions":)", {{"forward", axes->forward},
                                              {"lowerLeg", axes->lower_leg},
                                              {"right", axes->right},
                                              {"up", axes->up},
                                              {"lowerLegForward", axes->lower_leg_forward},
                                              {"spine", axes->spine}});
  append_vectors(out += R"(,"targets":)", {{"hips", targets->hips}, {"knee", targets->knee}, {"foot", targets->foot}});
  out += '}';
}

void append_virtual_transforms(std::string& out, const Rig& rig, const Frame& frame) {
  append_list(out, rig.virtual_transforms.size(), [&](std::size_t i) {
    const VirtualTransform& transform = rig.virtual_transforms[i];
    out += fmt::format(R"({{"name":{},"parent":{},"tags":)", json_string(transform.name), transform.parent);
    append_list(out, transform.tags.size(), [&](std::size_t tag) { out += json_string(transform.tags[tag]); });
    append_world(out += R"(,"world":)", frame.virtual_transforms[i]);
    out += '}';
  });
}

void append_frame(std::string& out, const Rig& rig, const Frame& frame, std::span<const NodeIndex> nodes) {
  append_number(out += R"({"time":)", frame.time);
  append_list(out += R"(,"nodes":)", nodes.size(), [&](std::size_t i) {
    open_node(out, rig, nodes[i]);
    append_local(out += R"(,"local":)", frame.pose.local[nodes[i]]);
    append_world(out += R"(,"world":)", frame.pose.world[nodes[i]]);
    out += '}';
  });
  append_list(out += R"(,"seats":)", rig.seats.size(), [&](std::size_t i) { append_seat(out, rig, frame, i); });
  append_virtual_transforms(out += R"(,"virtualTransforms":)", rig, frame);
  append_posing(out, frame);
  out += '}';
}

}  // namespace rigcheck
