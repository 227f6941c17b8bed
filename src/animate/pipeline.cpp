#include "animate/pipeline.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/errors.hpp"

namespace rigcheck {

Pipeline::Pipeline(const Rig& rig, std::vector<SharedStage> stages)
    : rig_(rig), rest_(rest_pose(rig)), stages_(std::move(stages)) {
  for (const SharedStage& stage : stages_) std::ranges::copy(stage->driven(), std::back_inserter(driven_));
  std::ranges::sort(driven_);
  driven_.erase(std::unique(driven_.begin(), driven_.end()), driven_.end());
}

std::vector<NodeIndex> Pipeline::driven_nodes() const {
  std::vector<NodeIndex> nodes;
  for (const NodeProperty& target : driven_) {
    if (nodes.empty() || nodes.back() != target.node) nodes.push_back(target.node);
  }
  return nodes;
}

Player::Player(const Pipeline& pipeline, SharedTake take)
    : pipeline_(pipeline),
      take_(std::move(take)),
      stages_(pipeline.stages()),
      driven_(pipeline.driven()),
      frame_{0, pipeline.rest()} {}

Player::Player(const Pipeline& pipeline, const Take& take, std::span<const NodeIndex> wanted)
    : Player(pipeline, nullptr) {
  const Rig& rig = pipeline.rig();
  PropertySet needed(rig.nodes.size());
  for (const NodeIndex node : with_ancestors(rig, {wanted.begin(), wanted.end()})) needed.add_node(node);
  for (auto stage = stages_.rbegin(); stage != stages_.rend(); ++stage) *stage = (*stage)->narrowed(needed);
  std::erase(stages_, nullptr);
  take_ = take.narrowed(needed);
}

void Player::play_only(SharedTake take, SharedStage stage) {
  // Properties go back one at a time, since another of the same node may be driven by a stage that no longer runs.
  for (const auto& [node, property] : take_->played())
    set_value(frame_.pose.local[node], property, value_of(pipeline_.rest().local[node], property));
  for (const SharedStage& earlier : stages_) earlier->run(pipeline_.rest(), frame_);
  take_ = std::move(take);
  driven_ = stage->driven();
  stages_ = {std::move(stage)};
}

const Frame& Player::solve(double time) {
  frame_.time = time;
  frame_.simulated = take_->simulated();
  // No stage may see what it left in the frame before.
  for (const NodeProperty& target : driven_) {
    frame_.pose.local[target.node] = pipeline_.rest().local[target.node];
  }
  take_->play(time, frame_.pose.local);
  for (const SharedStage& stage : stages_) stage->run(pipeline_.rest(), frame_);
  return frame_;
}

void refuse_overflow(const Rig& rig, NodeIndex node, double time) {
  throw AssetError(ErrorCode::pose_overflows,
                   fmt::format("the transform of {} is too large to compute at {:g} s; check the scales and positions "
                               "of it and its parents",
                               node_label(rig, node), time));
}

}  // namespace rigcheck
