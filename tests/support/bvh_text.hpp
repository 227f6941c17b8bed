#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "rig/pose.hpp"
#include "solve/playback.hpp"

namespace rigcheck::test {

/// Writes a BVH file around `joints`, with a frame of half a second for each row.
inline std::string bvh_text(std::string_view joints, const std::vector<std::string>& rows) {
  return fmt::format("HIERARCHY\n{}\nMOTION\nFrames: {}\nFrame Time: 0.5\n{}\n", joints, rows.size(),
                     fmt::join(rows, "\n"));
}

/// Gives a stick figure that stands along +Y with its arms out, and is 1.7 times `metre` tall. Its hips are 0.95 times
/// `metre` above its soles, and have the channels X, Y and Z position and X and Y rotation.
inline std::string bvh_figure(double metre) {
  const auto chain = [&](std::string_view name, const std::vector<Eigen::Vector3d>& offsets) {
    std::string text;
    for (std::size_t i = 0; i < offsets.size(); ++i) {
      const Eigen::Vector3d offset = metre * offsets[i];
      text += fmt::format("JOINT {}{}\n{{\nOFFSET {} {} {}\n", name, i, offset.x(), offset.y(), offset.z());
    }
    return text;
  };
  std::string text = "ROOT a\n{\nOFFSET 0 0 0\nCHANNELS 5 Xposition Yposition Zposition Xrotation Yrotation\n";
  for (const double side : {1, -1})
    text += chain("b", {{side * 0.1, -0.05, 0}, {0, -0.42, 0}, {0, -0.42, 0}, {0, -0.06, 0.15}}) + "}\n}\n}\n}\n";
  text += chain("c", {{0, 0.45, 0}});
  for (const double side : {1, -1})
    text += chain("d", {{side * 0.18, 0, 0}, {side * 0.28, 0, 0}, {side * 0.36, 0, 0}}) + "}\n}\n}\n";
  return text + "End Site\n{\n" + fmt::format("OFFSET 0 {} 0\n", 0.3 * metre) + "}\n}\n}";
}

inline Pose pose_at(const Rig& rig, double time) {
  return clip_pose(rig, rig.clips().at(0), time);
}

/// Gives where a node of a capture is, in the file's own units and axes.
inline Eigen::Vector3d place_in_file(const Pose& pose, NodeIndex node) {
  return pose.world.back().inverse() * pose.world.at(node).translation();
}

}  // namespace rigcheck::test
