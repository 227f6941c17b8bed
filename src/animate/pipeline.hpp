#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "animate/take.hpp"
#include "rig/pose.hpp"
#include "solve/body/sitting.hpp"

namespace rigcheck {

/// World space, metres.
struct ResolvedSeat {
  SeatPoints points;
  std::optional<SeatFrame> frame;      ///< Absent while a scale flattens the seat.
  std::optional<SeatTargets> targets;  ///< Likewise.
};

struct LookResult {
  Eigen::Vector3d target;  ///< World space, as it was before the chain turned.
  double error_degrees = 0;
  bool is_reached = false;
};

struct Sitting {
  NodeIndex node = 0;  ///< Of the seat, in its own file.
  std::string_view name;
  SeatFit fit;
  SeatFrame seat;
};

/// One instant, as the stages leave it.
struct Frame {
  double time = 0;  ///< Seconds.
  Pose pose;
  std::vector<ResolvedSeat> seats = {};         ///< As in `Rig::seats`.
  std::vector<Affine> virtual_transforms = {};  ///< World transforms, as in `Rig::virtual_transforms`.
  std::optional<LookResult> look_at = {};
  std::optional<Sitting> sitting = {};
  std::optional<double> tracker_gap = {};  ///< Metres; set if trackers play.
  std::vector<std::pair<std::string_view, Affine>> output_trackers = {};
};

/// One step in the solving of a frame. It keeps no state, so frames can be solved in any order, and on
/// several threads at once.
class Stage {
 public:
  virtual ~Stage() = default;

  /// What a person would call it.
  [[nodiscard]] virtual std::string_view name() const = 0;
  /// The local properties that `run` sets.
  [[nodiscard]] virtual std::vector<NodeProperty> driven() const = 0;
  virtual void run(const Pose& rest, Frame& frame) const = 0;
  /// Seconds at which something that it reads, other than the take, has a key.
  [[nodiscard]] virtual std::vector<double> key_times() const { return {}; }
  /// A stage that does only what `needed` depends on, or null if that is nothing. Changes `needed` from what is wanted
  /// after this stage to what is wanted before it.
  [[nodiscard]] virtual std::shared_ptr<const Stage> narrowed(PropertySet& needed) const = 0;
};

using SharedStage = std::shared_ptr<const Stage>;

/// What is done to each frame of every take, in order.
class Pipeline {
 public:
  /// `rig` outlives the pipeline.
  Pipeline(const Rig& rig, std::vector<SharedStage> stages);

  [[nodiscard]] const Rig& rig() const { return rig_; }
  /// As stored, with no stage run.
  [[nodiscard]] const Pose& rest() const { return rest_; }
  [[nodiscard]] const std::vector<SharedStage>& stages() const { return stages_; }
  /// By any stage; sorted, each once.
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
  /// `pipeline` outlives the player.
  Player(const Pipeline& pipeline, SharedTake take);
  /// Solves only the transforms of `wanted`; the rest of each frame is stale.
  Player(const Pipeline& pipeline, const Take& take, std::span<const NodeIndex> wanted);

  /// Puts what has played so far back to rest, and from then on plays only `take` through `stage`. The rest of each
  /// frame
  /// holds the solved rest pose, so a frame costs only as much as what moves.
  void play_only(SharedTake take, SharedStage stage);

  /// Valid until the next call.
  const Frame& solve(double time);
  /// The part of the take that is played.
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
