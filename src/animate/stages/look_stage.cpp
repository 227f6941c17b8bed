#include "animate/stages/look_stage.hpp"

#include <algorithm>
#include <variant>

#include <fmt/format.h>

#include "animate/stages/stages.hpp"
#include "base/errors.hpp"
#include "base/text/name_lookup.hpp"
#include "base/text/text.hpp"
#include "solve/body/look_at.hpp"
#include "solve/geometry.hpp"
#include "solve/virtual_transforms.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;
using Target = std::variant<Vector3d, NodeIndex, const VirtualTransform*>;

constexpr double kReachedDegrees = 0.01;

Target find_target(const Rig& rig, std::span<const NodeIndex> markers, const LookRequest& request) {
  if (request.point) return *request.point;
  const auto& transforms = rig.virtual_transforms;
  const auto is_named = [&](const auto& item) {
    return with_accents_joined(item.name) == with_accents_joined(request.name);
  };
  const auto named = std::ranges::count_if(transforms, is_named);
  if (named == 0) {
    try {
      return NameLookup("node", rig.nodes).find(request.name);
    } catch (const UsageError& error) {
      if (error.code == ErrorCode::name_ambiguous) throw;
      std::vector<std::string> names;
      for (const VirtualTransform& transform : transforms) names.push_back(quote(transform.name));
      throw UsageError(ErrorCode::look_target_unknown,
                       error.what() + std::string(names.empty() ? "" : "; its virtual transforms are " + listed(names)),
                       error.facts, error.details);
    }
  }

  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) {
    if (!is_named(rig.nodes[node]) || std::ranges::binary_search(markers, node)) continue;
    throw UsageError(
        ErrorCode::name_ambiguous,
        fmt::format("both node {} and a virtual transform are called {}; give the node by its index, or rename one",
                    node, quote(request.name)));
  }
  if (named > 1)
    throw UsageError(ErrorCode::name_ambiguous,
                     fmt::format("{} virtual transforms are called {}; rename one", named, quote(request.name)));
  return &*std::ranges::find_if(transforms, is_named);
}

std::vector<NodeIndex> chain_nodes(const Rig& rig, const LookRequest& request, const HumanoidRest* humanoid) {
  std::vector<NodeIndex> nodes;
  const Hierarchy hierarchy(rig);
  if (request.chain.empty()) {
    for (const Bone bone : {Bone::head, Bone::neck, Bone::upper_chest, Bone::chest}) {
      if (!humanoid->has(bone)) continue;
      // A back that the head does not hang on would turn away from it.
      if (!nodes.empty() && !hierarchy.is_ancestor(humanoid->node(bone), nodes.back())) break;
      nodes.push_back(humanoid->node(bone));
    }
  }
  const NameLookup lookup("node", rig.nodes);
  for (const std::string& name : request.chain) {
    const NodeIndex node = lookup.find(name);
    if (!nodes.empty() && !hierarchy.is_ancestor(node, nodes.back())) {
      const std::string joint = node_label(rig, node);
      const std::string previous = node_label(rig, nodes.back());
      throw UsageError(
          ErrorCode::look_chain_unordered,
          fmt::format("the chain runs from the head to its ancestors, but {} is not above {}", joint, previous),
          {{"joint", joint}, {"previous", previous}});
    }
    nodes.push_back(node);
  }
  return nodes;
}

Vector3d eye_offset(const Rig& rig, const HumanoidRest& humanoid) {
  if (rig.avatar.eyes.offset) return *rig.avatar.eyes.offset;
  if (!humanoid.bones().has(Bone::left_eye) || !humanoid.bones().has(Bone::right_eye)) return Vector3d::Zero();
  const Vector3d between = (humanoid.position(Bone::left_eye) + humanoid.position(Bone::right_eye)) / 2;
  return offset_in(humanoid.pose().world[humanoid.node(Bone::head)], between - humanoid.position(Bone::head))
      .value_or(Vector3d::Zero());
}

LookChain make_chain(const Rig& rig, const LookRequest& request, const HumanoidRest* humanoid) {
  const std::vector<NodeIndex> nodes = chain_nodes(rig, request, humanoid);
  const bool starts_at_head = humanoid != nullptr && humanoid->bones().nodes[Bone::head] == nodes.front();
  const auto usual = [&](NodeIndex node, const Vector3d& axis) {
    return starts_at_head ? offset_in(humanoid->pose().world[node], humanoid->axes() * axis).value_or(axis) : axis;
  };
  LookChain chain{{},
                  request.forward.value_or(usual(nodes.front(), Vector3d::UnitZ())),
                  request.offset.value_or(starts_at_head ? eye_offset(rig, *humanoid) : Vector3d::Zero()),
                  request.joint_weight,
                  request.weight};
  if (request.limit_degrees) chain.limit = to_radians(*request.limit_degrees);
  for (const NodeIndex node : nodes)
    chain.joints.push_back({node, request.up.value_or(usual(node, Vector3d::UnitY()))});
  if (chain.forward.normalized().cross(chain.joints.front().up.normalized()).norm() < 1e-6) {
    throw UsageError(ErrorCode::look_axes_parallel, "the forward and the up of the look-at lie along one line");
  }
  return chain;
}

class LookStage final : public Stage, public std::enable_shared_from_this<LookStage> {
 public:
  LookStage(const Rig& rig, LookChain chain, Target target)
      : rig_(rig), chain_(std::move(chain)), target_(std::move(target)) {
    std::vector<NodeIndex> read{chain_.joints.front().node};
    if (const auto* node = std::get_if<NodeIndex>(&target_)) read.push_back(*node);
    if (const auto* transform = std::get_if<const VirtualTransform*>(&target_)) read.push_back((*transform)->parent);
    read_ = with_ancestors(rig, read);
  }

  [[nodiscard]] std::string_view name() const override { return "look-at"; }

  [[nodiscard]] std::vector<NodeProperty> driven() const override {
    std::vector<NodeProperty> targets;
    for (const LookChain::Joint& joint : chain_.joints) targets.push_back({joint.node, Property::rotation});
    return targets;
  }

  void run(const Pose& rest, Frame& frame) const override {
    for (const NodeIndex node : read_) update_world(rig_, node, frame.pose);
    frame.look_at = {target_in(rest, frame.pose)};
    look_at(chain_, frame.look_at->target, frame.pose);
  }

  [[nodiscard]] SharedStage narrowed(PropertySet& needed) const override {
    for (const NodeIndex node : read_) needed.add_node(node);
    return shared_from_this();
  }

  void check(Frame& frame) const {
    LookResult& result = frame.look_at.value();
    result.error_degrees = to_degrees(look_error(chain_, result.target, frame.pose));
    result.is_reached = result.error_degrees <= kReachedDegrees;
  }

 private:
  [[nodiscard]] Vector3d target_in(const Pose& rest, const Pose& pose) const {
    if (const auto* node = std::get_if<NodeIndex>(&target_)) return pose.world[*node].translation();
    if (const auto* point = std::get_if<Vector3d>(&target_)) return *point;
    return virtual_transform_world(*std::get<const VirtualTransform*>(target_), rest, pose).translation();
  }

  const Rig& rig_;
  LookChain chain_;
  Target target_;
  std::vector<NodeIndex> read_;
};

}  // namespace

LookStages look_stages(const Rig& rig, std::span<const NodeIndex> markers, const LookRequest& request,
                       const HumanoidRest* humanoid) {
  LookChain chain = make_chain(rig, request, humanoid);
  const auto stage = std::make_shared<const LookStage>(rig, std::move(chain), find_target(rig, markers, request));
  return {stage, observer_stage([stage](Frame& frame) { stage->check(frame); })};
}

}  // namespace rigcheck
