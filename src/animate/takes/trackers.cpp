#include "animate/takes/trackers.hpp"

#include <algorithm>

#include "animate/stages/stages.hpp"
#include "animate/takes/motion.hpp"
#include "solve/body/tracker_skeleton.hpp"

namespace rigcheck {
namespace {

class TrackerTake final : public Take, public std::enable_shared_from_this<TrackerTake> {
 public:
  TrackerTake(Recording recording, std::shared_ptr<const HumanoidRest> humanoid, TakeInfo info)
      : Take(std::move(info)),
        recording_(std::move(recording)),
        humanoid_(std::move(humanoid)),
        skeleton_(*humanoid_, recording_.setup),
        first_calibration_(skeleton_.calibrate(readings_of(recording_, 0))) {
    for (const BoneInfo& bone : all_bones()) {
      if (humanoid_->bones().has(bone.bone)) bones_.push_back(bone.bone);
    }
  }

  [[nodiscard]] std::vector<NodeProperty> played() const override { return body_properties(*humanoid_, bones_); }

  void play(double time, std::span<Transform> locals) const override {
    const TrackedPose pose = solve(time);
    humanoid_->set_hips(pose.hips, locals);
    for (const Bone bone : bones_) humanoid_->set_turn(bone, pose.turns, locals);
  }

  [[nodiscard]] TakeTiming timing() const override {
    TakeTiming timing{recording_.times, {}};
    timing.keys.erase(std::unique(timing.keys.begin(), timing.keys.end()), timing.keys.end());
    for (const std::size_t frame : std::span(recording_.calibrations).subspan(1))
      timing.steps.push_back(static_cast<float>(recording_.times[frame]));
    return timing;
  }

  [[nodiscard]] SharedTake narrowed(const PropertySet& /*needed*/) const override { return shared_from_this(); }

  void read_out(Frame& frame) const {
    const TrackedPose pose = solve(frame.time);
    frame.tracker_gap = pose.gap;
    frame.output_trackers.clear();
    for (const Tracker& output : recording_.setup.outputs) {
      const Eigen::Quaterniond& turn = pose.turns[output.bone];
      frame.output_trackers.emplace_back(output.name,
                                         to_affine({pose.joints[output.bone] + turn * output.offset, turn}));
    }
  }

 private:
  [[nodiscard]] TrackedPose solve(double time) const {
    const std::size_t frame = *std::prev(std::ranges::upper_bound(recording_.calibrations, frame_at(recording_, time)));
    const std::vector<TrackerReading> readings = readings_at(recording_, time);
    return frame == 0 ? skeleton_.solve(first_calibration_, readings)
                      : skeleton_.solve(skeleton_.calibrate(readings_of(recording_, frame)), readings);
  }

  Recording recording_;
  std::shared_ptr<const HumanoidRest> humanoid_;
  TrackerSkeleton skeleton_;
  Calibration first_calibration_;  ///< Most recordings calibrate only once, so the first calibration is kept.
  std::vector<Bone> bones_;
};

}  // namespace

TrackerPlayback play_recording(Recording recording, std::shared_ptr<const HumanoidRest> humanoid, TakeInfo info) {
  const auto take = std::make_shared<const TrackerTake>(std::move(recording), std::move(humanoid), std::move(info));
  return {take, observer_stage([take](Frame& frame) { take->read_out(frame); })};
}

}  // namespace rigcheck
