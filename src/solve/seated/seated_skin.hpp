// solve/seated/ makes a seated body look right. It measures the skin, so that the body lies on the seat and not in it,
// and it rests the hands on the thighs.
#pragma once

#include "base/step_budget.hpp"
#include "solve/body/sitting.hpp"

namespace rigcheck {

/// Each depth says how far the skin of a seated body is inside the seat, in metres. It is negative if there is a gap.
struct SeatContact {
  double seat = 0;
  double backrest = 0;
};

/// Holds the vertices of a body that can touch a seat: those of its trunk, its legs and its feet. Hair, tails and capes
/// on joints of their own are left out.
class SeatedSkin {
 public:
  /// `rig` and `body` have to outlive the skin. The body must have both legs.
  SeatedSkin(const Rig& rig, const HumanoidRest& body);

  [[nodiscard]] bool is_empty() const { return vertices_.empty(); }
  /// A skin is partial if the asset has too many vertices for all its meshes to be read.
  [[nodiscard]] bool is_partial() const { return budget_.has_run_out(); }
  /// Gives the thickness at which the body just touches a seat. A part that has no skin keeps that of `usual`.
  [[nodiscard]] BodyThickness thickness(const SeatFrame& seat, const BodyThickness& usual) const;
  [[nodiscard]] SeatContact contact(const SeatFrame& seat, const BodyThickness& thickness) const;
  /// Gives the distance in metres from the middle of a thigh's bone to the skin on top of it, if it has any.
  [[nodiscard]] std::optional<double> lap_height() const;

 private:
  enum class Region : std::uint8_t { back, pelvis, thigh, shin, foot };

  struct Hold {
    NodeIndex node;
    double weight;
    Eigen::Vector3d point;  ///< The point is in the node's own space.
  };

  struct Vertex {
    Region region;
    std::vector<Hold> holds;
  };

  void find_regions();
  void add_instance(const Mesh& mesh, const MeshInstance& instance);
  void add_primitive(const Mesh& mesh, const MeshInstance& instance, const Primitive& primitive);
  [[nodiscard]] Pose seated(const SeatFrame& seat, const BodyThickness& thickness) const;
  [[nodiscard]] Eigen::Vector3d middle(Bone left, const Pose& pose) const;
  /// Gives the most that `depth` says of the vertices of some regions, passing over a stray few and any for which it
  /// says nothing.
  [[nodiscard]] std::optional<double> deepest(
      const Pose& pose, std::initializer_list<Region> regions,
      const std::function<std::optional<double>(const Eigen::Vector3d&)>& depth) const;
  [[nodiscard]] SeatContact contact(const SeatFrame& seat, const Pose& pose) const;

  const Rig& rig_;
  const HumanoidRest& body_;
  Sitter sitter_;
  std::vector<std::optional<Region>> regions_;  ///< The list is indexed by node.
  std::vector<Vertex> vertices_;
  StepBudget budget_;
};

}  // namespace rigcheck
