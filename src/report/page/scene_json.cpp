#include "report/page/scene_json.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "animate/stages/stages.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

/// A value holds the numbers of one thing in one frame, as JSON with no brackets.
using Value = std::string;

void append(Value& value, const auto& numbers, double speck = 5e-6) {
  for (const double number : numbers) {
    value += value.empty() ? "" : ",";
    value += std::abs(number) > speck && std::isfinite(number) ? fmt::format("{:.5g}", number) : "0";
  }
}

Value points_value(std::initializer_list<Eigen::Vector3d> points) {
  Value value;
  for (const Eigen::Vector3d& point : points) append(value, point);
  return value;
}

/// Gives a seat's foot, knee and back points and the top of its backrest. Where there are targets, it adds the toes,
/// ankle, knee, hips, shoulders and head of an adult in the seat, and a short vector to the right.
Value seat_value(const SeatPoints& points, const std::optional<SeatFrame>& frame,
                 const std::optional<SeatTargets>& targets) {
  Value own = points_value(
      {points.foot, points.knee, points.back, frame ? Eigen::Vector3d(points.back + 0.5 * frame->spine) : points.back});
  if (!frame || !targets) return own;
  return own + ',' +
         points_value({targets->foot + 0.16 * frame->lower_leg_forward, targets->foot, targets->knee, targets->hips,
                       targets->hips + 0.5 * frame->spine, targets->hips + 0.66 * frame->spine, 0.1 * frame->right});
}

/// Calls `visit(name, index, value)` for all that is drawn of a frame.
void for_each_value(const Frame& frame, const auto& visit) {
  for (NodeIndex node = 0; node < frame.pose.local.size(); ++node) {
    const Transform& local = frame.pose.local[node];
    std::array<Value, 3> parts;
    append(parts[0], local.translation, 1e-9);
    for (const double part : local.rotation.coeffs()) append(parts[1], std::array{std::round(part * 1e4) / 1e4});
    append(parts[2], local.scale, 0);
    for (std::size_t i = 0; i < parts.size(); ++i) visit(std::array{"t", "r", "s"}[i], node, std::move(parts[i]));
  }
  for (std::size_t i = 0; i < frame.seats.size(); ++i)
    visit("seat", i, seat_value(frame.seats[i].points, frame.seats[i].frame, frame.seats[i].targets));
  for (std::size_t i = 0; i < frame.virtual_transforms.size(); ++i) {
    const Affine& world = frame.virtual_transforms[i];
    const Eigen::Matrix3d axes = decompose(world).rotation.toRotationMatrix();
    visit("axes", i, points_value({world.translation(), axes.col(0), axes.col(1), axes.col(2)}));
  }
  if (frame.sitting) visit("satIn", 0, seat_value(frame.sitting->seat.points, frame.sitting->seat, std::nullopt));
  if (frame.look_at) visit("target", 0, points_value({frame.look_at->target}));
}

/// Maps each name, such as "r12" for the rotation of node 12, to its value in each frame, or to one if it holds still.
using Tracks = std::map<std::string, std::vector<Value>>;

Tracks sample_tracks(Player& player, std::span<const double> times) {
  Tracks tracks;
  for (std::size_t frame = 0; frame < times.size(); ++frame) {
    for_each_value(player.solve(times[frame]), [&](std::string_view name, std::size_t index, Value value) {
      std::vector<Value>& track = tracks[fmt::format("{}{}", name, index)];
      if (track.size() == 1 && track[0] == value) return;
      if (!track.empty()) track.resize(frame, Value(track.back()));
      track.push_back(std::move(value));
    });
  }
  return tracks;
}

std::size_t moving_bytes(const Tracks& tracks) {
  std::size_t bytes = 0;
  for (const auto& [name, track] : tracks) {
    for (const Value& value : std::span(track).subspan(1)) bytes += value.size() + 3;
  }
  return bytes;
}

/// Leaves out the tracks that are the same in `base`.
void write_tracks(JsonBuilder& out, const Tracks& tracks, const Tracks& base) {
  out.key("tracks").object([&] {
    for (const auto& [name, track] : tracks) {
      const auto usual = base.find(name);
      if (usual == base.end() || usual->second != track)
        out.key(name).raw(fmt::format("[[{}]]", fmt::join(track, "],[")));
    }
  });
}

Tracks stored_tracks(const Rig& rig) {
  const Pipeline pipeline(rig, {readout_stage(rig, {})});
  Player player(pipeline, rest_take());
  return sample_tracks(player, std::array{0.0});
}

struct Flip {
  NodeIndex node;
  double time;
};

std::vector<Flip> find_flips(const BakeScene& scene, const Take& take, std::span<const Finding> findings) {
  const TakeInfo& info = take.info();
  if (info.instant) return {};
  const auto baked = std::ranges::find_if(scene.baked, [&](const BakedTake& each) {
    return each.take.animation == info.animation && each.take.origin == info.origin;
  });
  std::vector<Flip> flips;
  for (const Jump& jump :
       baked != scene.baked.end() ? baked->driven.jumps : fit_keys(scene.pipeline, take, scene.tolerance, {}).jumps) {
    flips.push_back({jump.target.node, jump.time});
  }
  // An aim that whips round makes no jump in the keys, so the findings supply those flips.
  for (const Finding& finding : findings) {
    if (finding.code != Code::CONSTRAINT_FLIPS || finding.moment->animation != info.animation) continue;
    const Flip flip{parse_index(pointer_tokens(finding.pointer).at(1)).value(), finding.moment->time};
    if (std::ranges::none_of(
            flips, [&](const Flip& each) { return each.node == flip.node && std::abs(each.time - flip.time) < 0.02; }))
      flips.push_back(flip);
  }
  constexpr std::size_t kMostFlips = 50;
  flips.resize(std::min(flips.size(), kMostFlips));
  return flips;
}

std::vector<double> frame_times(const TakeInfo& take, std::size_t spans, std::span<const Flip> flips) {
  if (take.instant) return {*take.instant};
  std::set<double> times;
  for (std::size_t i = 0; i <= spans; ++i)
    times.insert(take.duration * static_cast<double>(i) / static_cast<double>(spans));
  for (const Flip& flip : flips)
    times.insert({std::max(flip.time - 1e-3, 0.0), std::min(flip.time + 1e-3, take.duration)});
  return {times.begin(), times.end()};
}

}  // namespace

void write_points(JsonBuilder& out, std::span<const MeshOutline::Point> points) {
  out.list(points, [&](const MeshOutline::Point& point) {
    out.raw(fmt::format("{},{:.4g}", point.node, fmt::join(point.local, ",")));
  });
}

void write_outline(JsonBuilder& out, const MeshOutline& outline) {
  write_points(out.key("points"), outline.points);
  out.key("triangles").list(outline.triangles, [&](const auto& corners) {
    out.raw(fmt::format("{}", fmt::join(corners, ",")));
  });
}

void write_stored_pose(JsonBuilder& out, const Rig& rig) {
  write_tracks(out, stored_tracks(rig), {});
}

void write_takes(JsonBuilder& out, const BakeScene& scene, std::span<const Finding> findings) {
  constexpr double kBytesOfMotion = 500'000;
  constexpr double kFramesPerSecond = 30;
  constexpr double kLeastSpans = 4;
  const Tracks stored = stored_tracks(scene.pipeline.rig());
  out.key("driven").list(scene.pipeline.driven_nodes(), [&](NodeIndex node) { out.value(node); });
  out.key("takes").objects(scene.takes, [&](const SharedTake& take) {
    const TakeInfo& info = take->info();
    Player player(scene.pipeline, take);
    // A few trial frames show how many bytes each frame will cost.
    constexpr std::size_t kTrialSpans = 7;
    const auto frame_bytes =
        static_cast<double>(moving_bytes(sample_tracks(player, frame_times(info, kTrialSpans, {})))) / kTrialSpans;
    const double affordable = kBytesOfMotion / static_cast<double>(scene.takes.size()) / std::max(frame_bytes, 250.0);
    const double spans = std::max(std::min(std::ceil(info.duration * kFramesPerSecond), affordable), kLeastSpans);
    const std::vector<Flip> flips = find_flips(scene, *take, findings);
    const std::vector<double> times = frame_times(info, static_cast<std::size_t>(spans), flips);

    out.member("name", take_label(info));
    out.key("times").raw(fmt::format("[{:.7g}]", fmt::join(times, ",")));
    out.key("flips").objects(flips, [&](const Flip& flip) {
      out.member("node", flip.node);
      out.member("time", flip.time);
    });
    write_tracks(out, sample_tracks(player, times), stored);
  });
}

}  // namespace rigcheck
