#pragma once

#include <deque>

#include "animate/stages/look_stage.hpp"
#include "animate/stages/sit_stage.hpp"
#include "ops/bake_plan/humanoid_choice.hpp"
#include "ops/bake_plan/selection.hpp"

namespace rigcheck {

/// The parts of a body's thickness that the user gave.
struct GivenThickness {
  std::optional<double> upper_leg;
  std::optional<double> lower_leg;
  std::optional<double> spine;
  std::optional<double> foot;

  [[nodiscard]] BodyThickness over(const BodyThickness& base) const;
};

struct SeatRequest {
  Path file;
  std::optional<std::string> node;
};

/// What the user asked to play and to pose.
struct PlanRequest {
  TakeRequest takes;
  std::optional<Path> motion;
  std::optional<Path> trackers;
  std::optional<Path> pose;
  std::optional<SeatRequest> seat;
  std::optional<LookRequest> look;
  std::optional<Path> humanoid;
  std::optional<Path> motion_humanoid;
  GivenThickness thickness;

  /// Whether anything but the asset's own clips and constraints moves it.
  [[nodiscard]] bool is_posed() const { return motion || trackers || pose || seat || look; }
};

/// The takes and the pipeline of one bake, and the other assets that they read.
class BakePlan {
 public:
  /// The arguments outlive the plan. Throws UsageError, UndefinedPose or AssetError.
  BakePlan(const CheckedAsset& asset, const PlanRequest& request, const CheckOptions& check, const Host& host,
           Notes& notes);

  [[nodiscard]] const std::vector<SharedTake>& takes() const { return takes_; }
  [[nodiscard]] const Pipeline& pipeline() const { return *pipeline_; }
  [[nodiscard]] const BodyThickness& body() const { return body_; }
  /// The asset, then each other that was read.
  [[nodiscard]] std::vector<const Document*> documents() const;

 private:
  const CheckedAsset& read_other(const Path& path);
  const std::shared_ptr<const HumanoidRest>& humanoid();
  void warn_of_rest_pose(const CheckedAsset& asset);
  void choose_own_takes(const Clip* seat_clip);
  void choose_motion_takes(const Path& path);
  void choose_tracker_take(const Path& path);
  ChosenSeat find_seat(const SeatRequest& request);
  void add_sitting(const ChosenSeat& seat);
  void add_look(const LookRequest& request);

  const CheckedAsset& asset_;
  const PlanRequest& request_;
  const CheckOptions& check_;
  const Host& host_;
  Notes& notes_;
  std::deque<CheckedAsset> others_;
  std::shared_ptr<const HumanoidRest> humanoid_;
  BodyThickness body_;
  std::vector<SharedTake> takes_;
  std::vector<SharedStage> stages_;
  std::vector<SharedStage> observers_;  ///< These follow all the others.
  std::optional<Pipeline> pipeline_;
};

}  // namespace rigcheck
