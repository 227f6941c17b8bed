#pragma once

#include <span>

#include "json/write/builder.hpp"
#include "ops/bake_asset/bake_asset.hpp"
#include "report/page/mesh_outline.hpp"

namespace rigcheck {

// These functions write the geometry that a page draws, to a few digits. Only the script in browser/ reads it.

/// Holds what a bake solves, so that a page can preview it.
struct BakeScene {
  const Pipeline& pipeline;
  std::span<const SharedTake> takes;
  WorldError tolerance;
  std::span<const BakedTake> baked;  ///< These takes have had their keys fitted already.
};

/// Writes one flat list, with a node and three coordinates for each point.
void write_points(JsonBuilder& out, std::span<const MeshOutline::Point> points);
void write_outline(JsonBuilder& out, const MeshOutline& outline);

/// Writes the pose in which the nodes are stored. Throws AssetError if that pose overflows.
void write_stored_pose(JsonBuilder& out, const Rig& rig);

/// Writes the takes, sampled as finely as a small page allows. Their flips come from key fitting and from `findings`.
void write_takes(JsonBuilder& out, const BakeScene& scene, std::span<const Finding> findings);

}  // namespace rigcheck
