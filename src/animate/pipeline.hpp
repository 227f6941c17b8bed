// animate/ moves a rig over time. A take, such as a clip, sets the local transforms for an instant. A pipeline of
// stages, such as sitting and the constraints, then works on that pose in order, and the result is a frame. No frame
// depends on the one before, so baking, reports and rules can all solve whichever instants they need.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "animate/take.hpp"
#include "rig/pose.hpp"
#include "solve/body/sitting.hpp"

namespace rigcheck {

/// Holds where a seat is in one frame. Its points are in world space, in metres.
struct ResolvedSeat {
  SeatPoints points;
  std::optional<SeatFrame> frame;      ///< The frame is absent while a scale flattens the seat.
  std::optional<SeatTargets> targets;  ///< The targets are absent whenever the frame is.
};

struct LookResult {
  Eigen::Vector3d target;  ///< The target is in world space, where it was before the joints turned.
  double error_degrees = 0;
  bool is_reached = false;
};

struct Sitting {
  NodeIndex node = 0;  ///< This is the index of the seat's node in the seat's own file.
  std::string_view name;
  SeatFit fit;
  SeatFrame seat;
};

/// A frame is one instant, as the stages leave it.
struct Frame {
  double time = 0;  ///< The time is in seconds.
  Pose pose;
  std::vector<ResolvedSeat> seats = {};  ///< The seats are in the order of `Rig::seats`.
  /// These are world transforms, in the order of `Rig::virtual_transforms`.
  std::vector<Affine> virtual_transforms = {};
  std::optional<LookResult> look_at = {};
  std::optional<Sitting> sitting = {};
  /// If trackers play, the joints are at most this many metres from where the trackers put them.
  std::optional<double> tracker_gap = {};
  std::vector<std::pair<std::string_view, Affine>> output_trackers = {};
  /// These are the take's simulated channels, for the stage that plays them. They last as long as the player does.
  std::span<const Channel> simulated = {};
};

/// A stage is one step in the solving of a frame. It keeps no state, so frames can be solved in any order, and on
/// several threads at once.
class Stage {
 public:
  virtual ~Stage() = default;

  /// Gives the name by which the user knows the stage.
  [[nodiscard]] virtual std::string_view name() const = 0;
  /// Lists the local properties that the stage drives, which are those that a bake gives keys to.
  [[nodiscard]] virtual std::vector<NodeProperty> driven() const = 0;
  virtual void run(const Pose& rest, Frame& frame) const = 0;
  /// Lists the times, in seconds, at which anything that the stage reads, other than the take, has a key.
  [[nodiscard]] virtual std::vector<double> key_times() const { return {}; }
  /// Gives a stage that does only what `needed` depends on, or null if that is nothing. Changes `needed` from what is
  /// wanted after this stage to what is wanted before it.
  [[nodiscard]] virtual std::shared_ptr<const Stage> narrowed(PropertySet& needed) const = 0;
};

using SharedStage = std::shared_ptr<const Stage>;

/// A pipeline holds the stages that each frame of every take goes through, in order.
class Pipeline {
 public:
  /// `rig` must outlive the pipeline.
  Pipeline(const Rig& rig, std::vector<SharedStage> stages);

  [[nodiscard]] const Rig& rig() const { return rig_; }
  /// Gives the pose as the asset stores it, with no stage run.
  [[nodiscard]] const Pose& rest() const { return rest_; }
  [[nodiscard]] const std::vector<SharedStage>& stages() const { return stages_; }
  /// Lists the properties that any stage drives, sorted and without repeats.
  [[nodiscard]] const std::vector<NodeProperty>& driven() const { return driven_; }
  [[nodiscard]] std::vector<NodeIndex> driven_nodes() const;

 private:
  const Rig& rig_;
  Pose rest_;
  std::vector<SharedStage> stages_;
  std::vector<NodeProperty> driven_;
};

/// Solves the frames of one take.
class Player {
 public:
  /// `pipeline` must outlive the player.
  Player(const Pipeline& pipeline, SharedTake take);
  /// Makes a player that solves only the transforms of `wanted`, and leaves the rest of each frame stale.
  Player(const Pipeline& pipeline, const Take& take, std::span<const NodeIndex> wanted);

  /// Puts what has played so far back to rest, and from then on plays only `take` through `stage`. The rest of each
  /// frame holds the solved rest pose, so a frame costs only as much as what moves.
  void play_only(SharedTake take, SharedStage stage);

  /// Solves the frame at `time`, in seconds. The frame is valid until the next call.
  const Frame& solve(double time);
  /// Gives the part of the take that is played.
  [[nodiscard]] const Take& take() const { return *take_; }

 private:
  const Pipeline& pipeline_;
  SharedTake take_;
  std::vector<SharedStage> stages_;
  std::vector<NodeProperty> driven_;
  Frame frame_;
};

/// Throws the AssetError for a node whose transform has grown past what numbers hold.
[[noreturn]] void refuse_overflow(const Rig& rig, NodeIndex node, double time);

}  // namespace rigcheck
