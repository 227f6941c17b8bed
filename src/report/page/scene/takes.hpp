#pragma once

#include <functional>
#include <span>

#include "animate/pipeline.hpp"
#include "findings/finding.hpp"
#include "report/page/scene/draft.hpp"

namespace rigcheck {

/// At a flip, a node turns far in no time.
struct Flip {
  NodeIndex node = 0;
  double time = 0;
};

/// Holds all that moves in a scene.
struct SceneMotion {
  const Pipeline& pipeline;
  std::span<const SharedTake> takes;
  const Rig* chair = nullptr;
  const Clip* chair_clip = nullptr;
  std::function<std::vector<Flip>(const Take&)> flips_of = [](const Take&) { return std::vector<Flip>(); };
};

/// Writes the members `stored` and `takes`. The takes get a share of the room, and those that a finding is about come
/// first to it and get a frame at its instant. Throws AssetError if the stored pose overflows.
void write_poses(JsonBuilder& out, const SceneMotion& motion, std::span<const Finding> shown, double frame_rate,
                 SceneDraft& draft);

}  // namespace rigcheck
