#include "animate/takes/trackers.hpp"

#include <algorithm>

#include "animate/stages/stages.hpp"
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

  [[nodiscard]] std::vector<NodeProperty> played() const override { return humanoid_->posed_properties(bones_); }

  void play(double time, std::span<Transform> locals) const override {
    BodyPose pose = body_at(time);
    if (planting_) planting_->apply(time, pose);
    humanoid_->set_pose(pose, locals);
  }

  /// The tracked feet are all that there is to go by, so they lead themselves.
  void look_after_feet(FootCare care, Notes& notes) {
    const bool with_toes = has_legs(*humanoid_) && has_toes(*humanoid_);
    const LeadingFeet leading{humanoid_->leg_length(), with_toes, true, [&](double time) {
                                const BodyPose pose = body_at(time);
                                return Stance{pose, feet_of(*humanoid_, pose, with_toes)};
                              }};
    if (auto planting = care_for_feet(care, *humanoid_, leading, *this, notes)) planting_.emplace(std::move(*planting));
  }

  [[nodiscard]] TakeTiming timing() const override {
    TakeTiming timing{recording_.times, {}};
    timing.keys.erase(std::unique(timing.keys.begin(), timing.keys.end()), timing.keys.end());
    for (const std::size_t frame : std::span(recording_.calibrations).subspan(1))
      timing.steps.push_back(static_cast<float>(recording_.times[frame]));
    if (planting_) planting_->add_keys(timing);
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
  [[nodiscard]] BodyPose body_at(double time) const {
    const TrackedPose pose = solve(time);
    return {pose.turns, pose.hips};
  }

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
  std::optional<FootPlanting> planting_;
};

}  // namespace

TrackerPlayback play_recording(Recording recording, const Character& character, TakeInfo info, FootCare feet,
                               Notes& notes) {
  const auto take = std::make_shared<TrackerTake>(
      std::move(recording), std::shared_ptr<const HumanoidRest>(character.reference, &character.body()),
      std::move(info));
  take->look_after_feet(feet, notes);
  return {take, observer_stage([take](Frame& frame) { take->read_out(frame); })};
}

}  // namespace rigcheck
