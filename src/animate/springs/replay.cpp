#include "animate/springs/replay.hpp"

#include <algorithm>

#include "solve/playback.hpp"

namespace rigcheck {
namespace {

class SimulatedTake final : public Take {
 public:
  SimulatedTake(SharedTake take, std::vector<Channel> channels)
      : Take(take->info()), take_(std::move(take)), channels_(std::move(channels)) {}

  [[nodiscard]] std::vector<NodeProperty> played() const override { return take_->played(); }
  void play(double time, std::span<Transform> locals) const override { take_->play(time, locals); }
  [[nodiscard]] TakeTiming timing() const override { return take_->timing(); }
  [[nodiscard]] std::vector<MorphTrack> morph_tracks() const override { return take_->morph_tracks(); }
  [[nodiscard]] std::span<const Channel> simulated() const override { return channels_; }

  [[nodiscard]] SharedTake narrowed(const PropertySet& needed) const override {
    std::vector<Channel> channels = channels_;
    std::erase_if(channels, [&](const Channel& channel) { return !needed.has_node(channel.node); });
    return with_simulated(take_->narrowed(needed), std::move(channels));
  }

 private:
  SharedTake take_;
  std::vector<Channel> channels_;
};

class SpringStage final : public Stage {
 public:
  SpringStage(const Rig& rig, std::vector<NodeProperty> targets) : rig_(rig), targets_(std::move(targets)) {
    std::vector<NodeIndex> nodes;
    nodes.reserve(targets_.size());
    for (const NodeProperty& target : targets_) nodes.push_back(target.node);
    swung_ = with_descendants(rig, nodes);
  }

  [[nodiscard]] std::string_view name() const override { return "spring"; }
  [[nodiscard]] std::vector<NodeProperty> driven() const override { return targets_; }

  void run(const Pose& /*rest*/, Frame& frame) const override {
    play_channels(frame.simulated, frame.time, frame.pose.local);
    for (const NodeIndex node : swung_) update_world(rig_, node, frame.pose);
  }

  [[nodiscard]] SharedStage narrowed(PropertySet& needed) const override {
    auto stage = std::make_shared<SpringStage>(*this);
    std::erase_if(stage->swung_, [&](NodeIndex node) { return !needed.has_node(node); });
    for (const NodeProperty& target : targets_) needed.remove(target);
    return stage->swung_.empty() ? nullptr : stage;
  }

 private:
  const Rig& rig_;
  std::vector<NodeProperty> targets_;
  std::vector<NodeIndex> swung_;  ///< These are the nodes of the targets and all below them, parents first.
};

}  // namespace

std::vector<NodeProperty> spring_targets(std::span<const SpringJoint> joints) {
  std::vector<NodeProperty> targets;
  targets.reserve(joints.size());
  for (const SpringJoint& joint : joints) targets.push_back({joint.node, Property::rotation});
  return targets;
}

SharedTake with_simulated(SharedTake take, std::vector<Channel> channels) {
  return std::make_shared<SimulatedTake>(std::move(take), std::move(channels));
}

SharedStage spring_stage(const Rig& rig, std::vector<NodeProperty> targets) {
  return std::make_shared<SpringStage>(rig, std::move(targets));
}

}  // namespace rigcheck
