#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "rig/pose.hpp"
#include "support/bake_fixture.hpp"

namespace rigcheck::test {

/// A figure is a humanoid for tests to change and to write as glTF. It starts in a T-pose that faces +Z, with no joint
/// rotated, on a root called "Root". Its joints have the names of VRM bones, but it declares no bones.
///
/// The ankles are at x = ±0.1, and the toes 0.12 m ahead of them and 0.02 m up. The hips are 0.05 m above the hip
/// joints. The spine, chest, neck and head follow at 0.1, 0.25, 0.5 and 0.6 m above the hips, and the shoulders, upper
/// arms, elbows and wrists are 0.45 m above them at x = ±0.05, 0.2, 0.5 and 0.75.
class Figure {
 public:
  explicit Figure(double thigh = 0.4, double shin = 0.4, double ankle = 0.1);

  [[nodiscard]] NodeIndex node(std::string_view name) const;
  /// `place` is in world space.
  Figure& add(std::string name, std::string_view parent, const Eigen::Vector3d& place);
  /// The node stays where it is in the world.
  Figure& hang(std::string_view name, std::string_view parent);
  Figure& turn(std::string_view name, double degrees, const Eigen::Vector3d& axis);
  Figure& move(std::string_view name, const Eigen::Vector3d& by);
  /// Takes the names of the nodes in order of index.
  Figure& rename(const std::vector<std::string>& names);
  Figure& drop_names();
  /// Binds a skin in the present pose: a box around each joint but the root, which reaches `radius` each way.
  Figure& bind(double radius = 0.04);
  /// Adds a key to the one clip, which holds the local transforms of `posed`, a changed copy of this figure.
  Figure& key(double time, const Figure& posed);

  [[nodiscard]] std::string gltf() const;

  Rig rig;

 private:
  std::vector<Affine> binds_;
  double radius_ = 0;
  std::map<double, std::vector<Transform>> keys_;
};

/// Runs the real binary on figures.
class Figures : public Bake {
 protected:
  void write(std::string_view name, const Figure& figure) const { folder.write(name, figure.gltf()); }
  /// Gives the frames of the first clip, with every node.
  JsonRef frames(std::string_view arguments) {
    return report(fmt::format("{} --all-nodes", arguments))["clips"][0]["frames"];
  }

  [[nodiscard]] static Transform world(JsonRef frame, std::string_view name);
  [[nodiscard]] static Eigen::Vector3d at(JsonRef frame, std::string_view name) {
    return world(frame, name).translation;
  }
};

}  // namespace rigcheck::test
