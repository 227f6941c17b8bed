#include "animate/stages/sit_stage.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/name_lookup.hpp"
#include "base/text/text.hpp"
#include "solve/constraints/order.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

/// Plays the rig of a seat in another file.
class SeatPlayer {
 public:
  explicit SeatPlayer(const ChosenSeat& seat)
      : seat_(seat), rest_(rest_pose(seat.rig)), plan_(plan_constraints(seat.rig, std::array{seat.seat.node})) {}

  [[nodiscard]] Affine world_at(double time) const {
    Pose pose = rest_;
    if (seat_.clip != nullptr) play_clip(*seat_.clip, time, pose.local);
    solve_constraints(seat_.rig, plan_, rest_, pose);
    return pose.world[seat_.seat.node];
  }

 private:
  ChosenSeat seat_;
  Pose rest_;
  ConstraintPlan plan_;
};

class SitStage final : public Stage, public std::enable_shared_from_this<SitStage> {
 public:
  SitStage(const Character& sitter, const ChosenSeat& seat, const BodyThickness& body,
           std::span<const NodeProperty> keyed)
      : character_(sitter), seat_(seat), body_(body), sitter_(sitter.rig, *sitter.humanoid) {
    const NodeIndex hips = sitter.humanoid->node(Bone::hips);
    std::vector<NodeIndex> read{hips};
    if (&seat.rig == &sitter.rig) {
      read.push_back(seat.seat.node);
    } else {
      elsewhere_.emplace(seat);
    }
    read_ = with_ancestors(sitter.rig, read);
    const std::set<NodeIndex> placed(sitter_.nodes().begin(), sitter_.nodes().end());
    std::vector<Bone> turned{Bone::hips};
    for (const Side side : kSides) {
      for (const Bone bone : {Bone::left_upper_leg, Bone::left_lower_leg, Bone::left_foot})
        turned.push_back(on_side(bone, side));
    }
    driven_ = body_properties(*sitter.humanoid, turned);
    // Whatever else a clip does to the legs is put back to rest, which needs keys too.
    std::ranges::copy_if(keyed, std::back_inserter(driven_),
                         [&](const NodeProperty& target) { return placed.contains(target.node); });
  }

  [[nodiscard]] std::string_view name() const override { return "seat"; }
  [[nodiscard]] std::vector<NodeProperty> driven() const override { return driven_; }

  [[nodiscard]] std::vector<double> key_times() const override {
    return seat_.clip == nullptr ? std::vector<double>()
                                 : rigcheck::key_times(seat_.clip->channels, seat_.clip->duration);
  }

  void run(const Pose& /*rest*/, Frame& frame) const override {
    for (const NodeIndex node : read_) update_world(character_.rig, node, frame.pose);
    const auto seat =
        seat_frame(seat_.seat, elsewhere_ ? elsewhere_->world_at(frame.time) : frame.pose.world[seat_.seat.node]);
    if (!seat) {
      throw AssetError(ErrorCode::seat_unusable,
                       fmt::format("a scale flattens {} at {:g} s, so nobody can sit in it",
                                   node_label(seat_.rig, seat_.seat.node, "seat"), frame.time));
    }
    frame.sitting = {seat_.seat.node, seat_.rig.nodes[seat_.seat.node].name, sitter_.sit(*seat, body_, frame.pose),
                     *seat};
  }

  [[nodiscard]] SharedStage narrowed(PropertySet& needed) const override {
    for (const NodeIndex node : read_) needed.add_node(node);
    for (const NodeProperty& target : driven_) needed.remove(target);
    return shared_from_this();
  }

 private:
  Character character_;
  ChosenSeat seat_;
  BodyThickness body_;
  Sitter sitter_;
  std::optional<SeatPlayer> elsewhere_;
  std::vector<NodeIndex> read_;
  std::vector<NodeProperty> driven_;
};

}  // namespace

const Seat& choose_seat(const Rig& rig, std::string_view file, const std::optional<std::string>& node) {
  if (rig.seats.empty())
    throw AssetError(ErrorCode::seat_missing, fmt::format("{} has no seat: no node has OMI_seat", file));
  if (!node && rig.seats.size() == 1) return rig.seats.front();
  std::vector<std::string> choices;
  std::vector<const Seat*> named;
  for (const Seat& seat : rig.seats) {
    const std::string& name = rig.nodes[seat.node].name;
    choices.push_back(name.empty() ? std::to_string(seat.node) : fmt::format("{} ({})", quote(name), seat.node));
    if (node && with_accents_joined(name) == with_accents_joined(*node)) named.push_back(&seat);
  }
  if (named.size() == 1) return *named.front();
  for (const Seat& seat : rig.seats) {
    if (std::to_string(seat.node) == node) return seat;
  }
  const std::string fault = node ? fmt::format("has {} called {}", counted(named.size(), "seat"), quote(*node))
                                 : "has " + counted(choices.size(), "seat");
  refuse_with_candidates(
      ErrorCode::seat_ambiguous, fmt::format("{} {}; choose one by its name or index: ", file, fault), choices, "or",
      {{"file", std::string(file)}, {"problem", fault}, {"example", std::to_string(rig.seats.front().node)}});
}

const Clip* clip_that_moves(const Rig& rig, const Seat& seat) {
  const std::vector<NodeIndex> nodes = plan_constraints(rig, std::array{seat.node}).nodes;
  const auto found = std::ranges::find_if(rig.clips(), [&](const Clip& clip) {
    return std::ranges::any_of(clip.channels,
                               [&](const Channel& channel) { return std::ranges::binary_search(nodes, channel.node); });
  });
  return found == rig.clips().end() ? nullptr : &*found;
}

SharedStage sit_stage(const Character& sitter, const ChosenSeat& seat, const BodyThickness& body,
                      std::span<const NodeProperty> keyed) {
  const NodeIndex hips = sitter.humanoid->node(Bone::hips);
  if (&seat.rig == &sitter.rig && (seat.seat.node == hips || Hierarchy(sitter.rig).is_ancestor(hips, seat.seat.node))) {
    throw AssetError(ErrorCode::seat_unusable, fmt::format("{} hangs on the character, who cannot sit in it",
                                                           node_label(seat.rig, seat.seat.node, "seat")));
  }
  return std::make_shared<SitStage>(sitter, seat, body, keyed);
}

}  // namespace rigcheck
