#pragma once

#include <span>

#include "json/write/builder.hpp"
#include "ops/bake_asset/bake_asset.hpp"
#include "report/page/mesh_outline.hpp"

namespace rigcheck {

// The geometry that a page draws, to a few digits. Only page/pose.js reads it.

/// What a bake solves.
struct BakeScene {
  const Pipeline& pipeline;
  std::span<const SharedTake> takes;
  WorldError tolerance;
  std::span<const BakedTake> baked;  ///< Those whose keys have been fitted already.
};

void write_outline(JsonBuilder& out, const MeshOutline& outline);

/// The nodes as they are stored. Throws AssetError if that pose overflows.
void write_stored_pose(JsonBuilder& out, const Rig& rig);

/// A list of takes, sampled as finely as a small page allows. Flips come from key fitting and from `findings`.
void write_takes(JsonBuilder& out, const BakeScene& scene, std::span<const Finding> findings);

}  // namespace rigcheck
