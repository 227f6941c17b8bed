#pragma once

#include <deque>

#include "bake/humanoid_choice.hpp"
#include "bake/pipeline.hpp"
#include "bake/selection.hpp"

namespace rigcheck {

/// What the user asked to play and to pose.
struct PlanRequest {
  TakeRequest takes;
  std::optional<std::filesystem::path> pose;
  std::optional<std::filesystem::path> motion;
  std::optional<std::filesystem::path> humanoid;
  std::optional<std::filesystem::path> motion_humanoid;

  /// Whether anything but the asset's own clips and constraints moves it.
  [[nodiscard]] bool is_posed() const { return pose || motion; }
};

/// The takes and the pipeline of one bake, and the other assets that they read.
class BakePlan {
 public:
  /// `asset` outlives the plan. Throws UsageError, UndefinedPose or AssetError.
  BakePlan(const CheckedAsset& asset, const PlanRequest& request, const CheckOptions& check, const BodyThickness& body, Notes& notes);

  [[nodiscard]] const std::vector<SharedTake>& takes() const { return takes_; }
  [[nodiscard]] const Pipeline& pipeline() const { return *pipeline_; }
  /// The asset, then each other that was read.
  [[nodiscard]] std::vector<const Document*> documents() const;

 private:
  const CheckedAsset& read_other(const std::filesystem::path& path);
  const std::shared_ptr<const HumanoidRest>& humanoid();
  void choose_motion_takes();

  const CheckedAsset& asset_;
  const PlanRequest& request_;
  const CheckOptions& check_;
  Notes& notes_;
  std::deque<CheckedAsset> others_;
  std::shared_ptr<const HumanoidRest> humanoid_;
  std::vector<SharedTake> takes_;
  std::optional<Pipeline> pipeline_;
};

}  // namespace rigcheck
