#include "animate/stages/sit_stage.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/name_lookup.hpp"
#include "base/text/text.hpp"
#include "rig/channel_keys.hpp"
#include "solve/constraints/order.hpp"
#include "solve/playback.hpp"
#include "solve/seated/resting_arms.hpp"

namespace rigcheck {
namespace {

/// Works out where a seat is, with the constraints that move it.
class SeatPlayer {
 public:
  explicit SeatPlayer(const ChosenSeat& seat)
      : seat_(seat), rest_(rest_pose(seat.rig)), plan_(plan_constraints(seat.rig, std::array{seat.seat.node})) {}

  /// Gives the nodes that the seat's place depends on.
  [[nodiscard]] const std::vector<NodeIndex>& nodes() const { return plan_.nodes; }

  [[nodiscard]] Affine world_in(Pose pose) const {
    solve_constraints(seat_.rig, plan_, rest_, pose);
    return pose.world[seat_.seat.node];
  }

  /// Plays the seat's own clip, if it has one.
  [[nodiscard]] Affine world_at(double time) const {
    Pose pose = rest_;
    if (seat_.clip != nullptr) play_channels(seat_.clip->channels, time, pose.local);
    return world_in(std::move(pose));
  }

 private:
  ChosenSeat seat_;
  Pose rest_;
  ConstraintPlan plan_;
};

SeatFrame usable_seat(const ChosenSeat& seat, const Affine& world, double time) {
  if (const auto frame = seat_frame(seat.seat, world)) return *frame;
  throw AssetError(ErrorCode::seat_unusable, fmt::format("a scale flattens {} at {:g} s, so nobody can sit in it",
                                                         node_label(seat.rig, seat.seat.node, "seat"), time));
}

/// Gives what takes the upper body out of a frame that its nodes hold. Arms keep the way that they were modelled.
std::vector<PoseOverride> standing_overrides(const Character& sitter, const std::set<NodeProperty>& keyed) {
  const Reference& reference = *sitter.reference;
  std::vector<Transform> locals = reference.standing.pose.local;
  for (const HumanoidRest::Link& link : reference.body.links()) {
    if (link.is_loose || link.bone <= Bone::head)
      locals[link.node].translation = reference.body.pose().local[link.node].translation;
    if (link.bone <= Bone::head) locals[link.node].rotation = reference.body.pose().local[link.node].rotation;
  }
  std::vector<PoseOverride> overrides;
  for (NodeIndex node = 0; node < locals.size(); ++node) {
    for (const Property property : kProperties) {
      const PropertyValue value = value_of(locals[node], property);
      if (!keyed.contains({node, property}) &&
          distance_between(property, value, value_of(sitter.rig.nodes[node].rest, property)) > 1e-6)
        overrides.push_back({{node, property}, value});
    }
  }
  return overrides;
}

class SitStage final : public Stage, public std::enable_shared_from_this<SitStage> {
 public:
  SitStage(const Character& sitter, const ChosenSeat& seat, const SitOptions& options,
           const std::set<NodeProperty>& keyed)
      : character_(sitter),
        seat_(seat),
        body_(options.body),
        sitter_(sitter.rig, sitter.body()),
        standing_(standing_overrides(sitter, keyed)),
        player_(seat) {
    using enum Bone;
    if (is_own_seat()) {
      read_ = player_.nodes();
      refuse_if_carried();
    }
    add_mover(sitter_.mover(), {left_upper_leg, left_lower_leg, left_foot}, keyed);
    if (options.lap_height) {
      arms_.emplace(sitter.rig, sitter.body(), *options.lap_height);
      add_mover(arms_->mover(), {left_upper_arm, left_lower_arm, left_hand}, keyed);
    }
    for (const PoseOverride& entry : standing_) driven_.push_back(entry.target);
  }

  [[nodiscard]] std::string_view name() const override { return "seat"; }
  [[nodiscard]] std::vector<NodeProperty> driven() const override { return driven_; }

  [[nodiscard]] std::vector<double> key_times() const override {
    return seat_.clip == nullptr ? std::vector<double>()
                                 : rigcheck::key_times(seat_.clip->channels, seat_.clip->duration);
  }

  void run(const Pose& /*rest*/, Frame& frame) const override {
    const SeatFrame seat =
        usable_seat(seat_, is_own_seat() ? player_.world_in(frame.pose) : player_.world_at(frame.time), frame.time);
    for (const auto& [target, value] : standing_) set_value(frame.pose.local[target.node], target.property, value);
    frame.sitting = {seat_.seat.node, seat_.rig.nodes[seat_.seat.node].name, sitter_.sit(seat, body_, frame.pose),
                     seat};
    if (arms_) frame.sitting->fit.hands_short = arms_->rest(seat, frame.pose);
  }

  [[nodiscard]] SharedStage narrowed(PropertySet& needed) const override {
    for (const NodeIndex node : read_) needed.add_node(node);
    for (const NodeProperty& target : replaced_) needed.remove(target);
    return shared_from_this();
  }

 private:
  [[nodiscard]] bool is_own_seat() const { return &seat_.rig == &character_.rig; }

  void refuse_if_carried() const {
    const NodeIndex hips = character_.body().node(Bone::hips);
    const Hierarchy hierarchy(character_.rig);
    const auto is_of_body = [&](NodeIndex node) { return node == hips || hierarchy.is_ancestor(hips, node); };
    if (std::ranges::none_of(player_.nodes(), is_of_body)) return;
    throw AssetError(
        ErrorCode::seat_unusable,
        fmt::format("{} {} the character, who cannot sit in it", node_label(seat_.rig, seat_.seat.node, "seat"),
                    is_of_body(seat_.seat.node) ? "hangs on" : "is constrained to"));
  }

  /// `turned` are the left ones of the bones that the mover turns on both sides.
  void add_mover(const BodyMover& mover, std::initializer_list<Bone> turned, const std::set<NodeProperty>& keyed) {
    const HumanoidRest& body = character_.body();
    std::ranges::copy(mover.nodes(), std::back_inserter(read_));
    const std::vector<NodeProperty> attaching = mover.attaching_properties();
    std::ranges::copy(attaching, std::back_inserter(driven_));
    for (const Bone left : turned) {
      for (const Bone bone : {left, opposite(left)}) {
        if (body.has(bone)) driven_.push_back({body.node(bone), Property::rotation});
      }
    }
    // Whatever else a clip does to these nodes is put back to the reference, which needs keys too.
    const bool has_only_hips_loose = std::ranges::count(body.links(), true, &HumanoidRest::Link::is_loose) == 1;
    for (const NodeIndex node : mover.reset_nodes()) {
      for (const Property property : kProperties) {
        const bool departs =
            value_of(body.pose().local[node], property) != value_of(character_.rig.nodes[node].rest, property);
        if (departs || keyed.contains({node, property})) driven_.push_back({node, property});
        // Where the hips were says where the loose parts are on them.
        if (has_only_hips_loose) replaced_.push_back({node, property});
      }
    }
  }

  Character character_;
  ChosenSeat seat_;
  BodyThickness body_;
  Sitter sitter_;
  std::vector<PoseOverride> standing_;
  std::optional<RestingArms> arms_;
  SeatPlayer player_;
  std::vector<NodeIndex> read_;
  std::vector<NodeProperty> driven_;
  std::vector<NodeProperty> replaced_;  ///< What these were before the stage makes no difference.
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

std::optional<SeatFrame> seat_at_start(const ChosenSeat& seat) {
  return seat_frame(seat.seat, SeatPlayer(seat).world_at(0));
}

SharedStage sit_stage(const Character& sitter, const ChosenSeat& seat, const SitOptions& options,
                      std::span<const NodeProperty> keyed) {
  return std::make_shared<SitStage>(sitter, seat, options, std::set(keyed.begin(), keyed.end()));
}

}  // namespace rigcheck
