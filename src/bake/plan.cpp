#include "bake/plan.hpp"

#include <fmt/format.h>

#include <utility>

#include "bake/motion.hpp"
#include "bake/pose_file.hpp"
#include "diagnostics/errors.hpp"

namespace rigcheck {

BakePlan::BakePlan(const CheckedAsset& asset, const PlanRequest& request, const CheckOptions& check, const BodyThickness& body, Notes& notes)
    : asset_(asset), request_(request), check_(check), notes_(notes) {
  // The rig is judged first: a file that cannot be read has no clips to choose from.
  require_defined_pose(asset, {});
  std::vector<SharedStage> stages;
  if (request.motion) {
    choose_motion_takes();
    stages.push_back(keyed_stage(takes_, "motion"));
  } else {
    takes_ = choose_takes(asset, request.takes, request.is_posed(), notes.warnings);
    require_defined_pose(asset, takes_);
    warn_of_animated_settings(asset.document, takes_, notes.warnings);
  }
  if (request.pose) stages.push_back(override_stage(read_pose_file(*request.pose, asset.rig, notes.warnings)));
  stages.push_back(constraint_stage(asset.rig));
  stages.push_back(readout_stage(asset.rig, body));
  pipeline_.emplace(asset.rig, std::move(stages));
}

std::vector<const Document*> BakePlan::documents() const {
  std::vector<const Document*> documents{&asset_.document};
  for (const CheckedAsset& other : others_) documents.push_back(&other.document);
  return documents;
}

const CheckedAsset& BakePlan::read_other(const std::filesystem::path& path) {
  const CheckedAsset& other = others_.emplace_back(check_asset(FileBytes::read(path), path, check_));
  require_defined_pose(other, {});
  return other;
}

const std::shared_ptr<const HumanoidRest>& BakePlan::humanoid() {
  if (!humanoid_) humanoid_ = choose_humanoid(asset_.rig, {asset_.document.path.string(), request_.humanoid}, notes_);
  return humanoid_;
}

void BakePlan::choose_motion_takes() {
  const std::filesystem::path& path = request_.motion.value();
  const CheckedAsset& file = read_other(path);
  if (file.rig.clips.empty()) throw AssetError(fmt::format("{} has no clip to play", path.string()));
  const std::vector<SharedTake> clips = choose_takes(file, request_.takes, /*skips_generated_pose=*/false, notes_.warnings);
  require_defined_pose(file, clips);
  const Character target{asset_.rig, humanoid()};
  const bool is_only_a_face = !file.rig.humanoid && file.document.root().extension("VRMC_vrm_animation");
  const Character motion{file.rig, is_only_a_face ? nullptr : choose_humanoid(file.rig, {path.string(), request_.motion_humanoid, "--motion-humanoid"}, notes_)};
  for (const SharedTake& clip : clips) {
    TakeInfo info = clip->info();
    const std::size_t index = std::exchange(info.animation, std::nullopt).value();
    if (info.name.empty()) info.name = path.stem().string() + (file.rig.clips.size() > 1 ? fmt::format(" {}", index) : "");
    info.origin = {"motion", fmt::format("{}#{}", path.filename().string(), index)};
    takes_.push_back(motion_take(motion, file.rig.clips[index], target, std::move(info), notes_));
  }
}

}  // namespace rigcheck
