#include "ops/bake_plan/plan.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "analysis/key_units.hpp"
#include "animate/stages/stages.hpp"
#include "animate/takes/trackers.hpp"
#include "base/errors.hpp"
#include "import/pose_file.hpp"
#include "import/trackers/recording_file.hpp"
#include "ops/bake_plan/humanoid_choice.hpp"
#include "ops/bake_plan/reference_choice.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

void warn_of_centimetres(const GivenThickness& given, std::vector<Note>& warnings) {
  const double most = std::max({given.upper_leg, given.lower_leg, given.spine, given.foot}).value_or(0);
  if (most <= 1) return;
  const Facts facts{{"given", fmt::format("{:g}", most)}, {"metres", fmt::format("{:g}", most / 100)}};
  warnings.emplace_back(
      NoteCode::thickness_in_centimetres,
      fmt::format("a thickness is in metres; if {} is centimetres, give {}", facts["given"], facts["metres"]), facts);
}

void warn_of_units(const CheckedAsset& motion, const std::vector<SharedTake>& takes, std::vector<Note>& warnings) {
  const Rig& rig = motion.rig();
  const std::vector<UnitsMismatch>& mismatches = motion.analysis->units_mismatches();
  const auto played = std::ranges::find_if(mismatches, [&](const UnitsMismatch& mismatch) {
    return std::ranges::any_of(
        takes, [&](const SharedTake& take) { return take->info().animation == mismatch.clip->animation; });
  });
  if (played == mismatches.end()) return;
  warnings.emplace_back(fmt::format("the motion seems to be keyed in other units, since in {} of {} {}",
                                    clip_label(*played->clip), motion.document().path.string(),
                                    units_mismatch_text(rig, *played)));
}

class Planner {
 public:
  Planner(CheckedAsset asset, const PlanRequest& request, const CheckOptions& check, const Host& host, Notes& notes)
      : asset_(std::move(asset)), request_(request), check_(check), host_(host), notes_(notes) {}

  BakePlan run();

 private:
  const CheckedAsset& read_other(const Path& path);
  const Character& avatar();
  [[nodiscard]] FootCare foot_care(FootCare otherwise) const;
  std::optional<Pose> given_rest(const CheckedAsset& motion, const Humanoid& humanoid, const Clip& clip);
  void choose_own_takes(const Clip* seat_clip);
  void choose_motion_takes(const Path& path);
  void choose_tracker_take(const Path& path);
  ChosenSeat find_seat(const SeatRequest& request);
  void add_sitting(const ChosenSeat& seat);
  void add_look(const LookRequest& request);

  CheckedAsset asset_;
  const PlanRequest& request_;
  const CheckOptions& check_;
  const Host& host_;
  Notes& notes_;
  std::deque<CheckedAsset> others_;
  std::optional<Character> avatar_;
  BodyThickness body_;
  Chair chair_;
  std::vector<SharedTake> takes_;
  std::vector<SharedStage> stages_;
  std::vector<SharedStage> observers_;  ///< Observers run after all the other stages.
};

BakePlan Planner::run() {
  if (asset_.rig().is_capture) {
    const std::string file = asset_.document().path.string();
    throw AssetError(ErrorCode::capture_as_asset, file + " is a BVH motion, which has no character to bake",
                     {{"file", file}});
  }
  // The rig is judged first: a file that cannot be read has no clips to choose from.
  require_defined_pose(asset_, {});
  warn_of_centimetres(request_.thickness.given, notes_.warnings);
  body_ = request_.thickness.is_measured && !request_.seat
              ? measure_thickness(asset_, avatar(), request_.thickness.given, notes_)
              : completed(request_.thickness.given, completed(asset_.document().extras().thickness()));
  const std::optional<ChosenSeat> seat = request_.seat ? std::optional(find_seat(*request_.seat)) : std::nullopt;
  if (request_.motion) {
    choose_motion_takes(*request_.motion);
  } else if (request_.trackers) {
    choose_tracker_take(*request_.trackers);
  } else {
    choose_own_takes(seat ? seat->clip : nullptr);
  }
  std::vector<PoseOverride> posed;
  if (request_.pose) {
    posed = read_pose_file(host_.files, *request_.pose, asset_.rig(), notes_.warnings);
    stages_.push_back(override_stage(posed));
  }
  if (seat) {
    add_sitting(*seat);
    const std::vector<std::string> overruled = posed_among(posed, stages_.back()->driven(), asset_.rig());
    if (!overruled.empty()) notes_.warnings.emplace_back("sitting overrules the posed ", overruled);
  }
  if (request_.look) add_look(*request_.look);
  if (request_.humanoid && !avatar_)
    notes_.warnings.emplace_back(NoteCode::bone_map_unneeded,
                                 Note("the bone map was not used: nothing here needs the bones"));
  stages_.push_back(constraint_stage(asset_.rig()));
  plan_springs(asset_, request_.springs, takes_, stages_, notes_);
  stages_.push_back(readout_stage(asset_.rig(), body_));
  stages_.insert(stages_.end(), observers_.begin(), observers_.end());
  Pipeline pipeline(asset_.rig(), stages_);
  return {std::move(asset_), std::move(others_), body_, std::move(takes_), std::move(pipeline), chair_};
}

const CheckedAsset& Planner::read_other(const Path& path) {
  const CheckedAsset& other = others_.emplace_back(check_asset(host_.files.read(path), path, check_, host_));
  require_defined_pose(other, {});
  return other;
}

const Character& Planner::avatar() {
  if (!avatar_)
    avatar_.emplace(
        stand_avatar(asset_, choose_humanoid(asset_, Role::asset, request_.humanoid, host_.files, notes_), notes_));
  return *avatar_;
}

FootCare Planner::foot_care(FootCare otherwise) const {
  if (!request_.plants_feet) return request_.seat ? FootCare::ignore : otherwise;
  require_legs(avatar_->body(), "planting");
  return FootCare::plant;
}

std::optional<Pose> Planner::given_rest(const CheckedAsset& motion, const Humanoid& humanoid, const Clip& clip) {
  if (!request_.motion_rest) return std::nullopt;
  if (humanoid.is_declared()) {
    notes_.warnings.emplace_back(NoteCode::motion_rest_unused,
                                 motion.document().path.string() + " is a VRM file, whose own rest pose always counts");
    return std::nullopt;
  }
  if (const Path* path = std::get_if<Path>(&*request_.motion_rest))
    return pose_from_other_file(motion, humanoid, read_other(*path));
  const double time = std::get<double>(*request_.motion_rest);
  warn_of_time_past_end(clip, time, notes_.warnings);
  return clip_pose(motion.rig(), clip, time);
}

void Planner::choose_own_takes(const Clip* seat_clip) {
  const auto is_own = [&](const Clip& clip) {
    return !asset_.document().extras().clip_origin(clip.animation).is_pose();
  };
  if (seat_clip != nullptr && request_.takes.clips.empty() && std::ranges::none_of(asset_.rig().clips(), is_own)) {
    // Only the seat moves. Its clip stands in for a pose, and is replaced as one.
    const std::string name = seat_clip->name.empty() ? "Seated" : seat_clip->name;
    takes_.push_back(still_take({name, std::nullopt, seat_clip->duration, request_.takes.time, ClipOrigin::of_pose()}));
    return;
  }
  takes_ = choose_takes(asset_, request_.takes, request_.is_posed(), notes_.warnings);
  require_defined_pose(asset_, takes_);
  warn_of_animated_settings(asset_.document(), takes_, notes_.warnings);
}

void Planner::choose_motion_takes(const Path& path) {
  const CheckedAsset& file = read_other(path);
  if (file.rig().clips().empty())
    throw AssetError(ErrorCode::motion_without_clip, fmt::format("{} has no clip to play", path.string()));
  const std::vector<SharedTake> clips =
      choose_takes(file, request_.takes, /*skips_generated_pose=*/false, notes_.warnings);
  require_defined_pose(file, clips);
  note_capture(file, notes_);
  warn_of_units(file, clips, notes_.warnings);
  const Character& target = avatar();
  const bool is_only_a_face = !file.rig().humanoid && file.document().root().extension("VRMC_vrm_animation");
  const auto humanoid =
      is_only_a_face
          ? std::nullopt
          : std::optional(choose_humanoid(file, Role::motion, request_.motion_humanoid, host_.files, notes_));
  const bool each_has_own_rest = request_.motion_rest && std::holds_alternative<double>(*request_.motion_rest);
  Character motion{file.rig(), nullptr};
  for (const SharedTake& chosen : clips) {
    TakeInfo info = chosen->info();
    const std::size_t index = std::exchange(info.animation, std::nullopt).value();
    const Clip& clip = file.rig().clips()[index];
    if (humanoid && (!motion.reference || each_has_own_rest))
      motion.reference = stand_motion(file, *humanoid, given_rest(file, *humanoid, clip), target, notes_).reference;
    if (info.name.empty())
      info.name = path.stem().string() + (file.rig().clips().size() > 1 ? fmt::format(" {}", index) : "");
    info.origin = {"motion", fmt::format("{}#{}", path.filename().string(), index)};
    takes_.push_back(motion_take(motion, clip, target, std::move(info), foot_care(FootCare::measure), notes_));
  }
  stages_.push_back(keyed_stage(takes_, "motion"));
}

void Planner::choose_tracker_take(const Path& path) {
  require_bones(avatar().body(), std::array{Bone::head}, "tracking");
  Recording recording = read_recording(host_.files, path, avatar().body().bones(), notes_);
  TakeInfo info{path.stem().string(),
                std::nullopt,
                recording.times.back(),
                request_.takes.time,
                {"trackers", path.filename().string()}};
  if (info.instant > info.duration) {
    notes_.warnings.push_back(
        fmt::format("the recording ends at {:g} s, so at {:g} s it holds its last pose", info.duration, *info.instant));
  }
  const TrackerPlayback playback =
      play_recording(std::move(recording), avatar(), std::move(info), foot_care(FootCare::ignore), notes_);
  takes_.push_back(playback.take);
  stages_.push_back(keyed_stage(takes_, "trackers"));
  observers_.push_back(playback.readout);
}

ChosenSeat Planner::find_seat(const SeatRequest& request) {
  const bool is_own =
      request.file == asset_.document().path || host_.files.is_same_file(request.file, asset_.document().path);
  const CheckedAsset& file = is_own ? asset_ : read_other(request.file);
  const Seat& seat = choose_seat(file.rig(), request.file.string(), request.node);
  const Clip* clip = is_own || request_.takes.rest ? nullptr : clip_that_moves(file.rig(), seat);
  if (clip != nullptr)
    notes_.remarks.push_back(
        fmt::format("the seat moves, as {} of {} plays", clip_label(*clip), request.file.string()));
  if (!is_own) chair_ = {&file, clip};
  return {file.rig(), seat, clip};
}

void Planner::add_sitting(const ChosenSeat& seat) {
  const SitOptions options =
      plan_sitting(asset_, avatar(), seat, request_.thickness, request_.seat->rests_arms, notes_);
  body_ = options.body;
  std::vector<NodeProperty> keyed;
  for (const SharedTake& take : takes_) std::ranges::copy(take->played(), std::back_inserter(keyed));
  for (const SharedStage& stage : stages_) std::ranges::copy(stage->driven(), std::back_inserter(keyed));
  stages_.push_back(sit_stage(avatar(), seat, options, keyed));
}

void Planner::add_look(const LookRequest& request) {
  if (request.chain.empty()) {
    try {
      require_bones(avatar().body(), std::array{Bone::head}, "looking");
    } catch (AssetError& error) {
      // A look-at needs no humanoid if it is given the joints to turn.
      error.facts.set("alternative", "look chain");
      throw;
    }
  } else if (request_.humanoid || (asset_.rig().humanoid && !(request.forward && request.up && request.offset))) {
    static_cast<void>(avatar());
  }
  const LookStages look = look_stages(asset_.rig(), asset_.document().extras().childless_markers(), request,
                                      avatar_ ? &avatar_->body() : nullptr);
  stages_.push_back(look.turn);
  observers_.push_back(look.check);
}

}  // namespace

BakePlan plan_bake(CheckedAsset asset, const PlanRequest& request, const CheckOptions& check, const Host& host,
                   Notes& notes) {
  return Planner(std::move(asset), request, check, host, notes).run();
}

}  // namespace rigcheck
