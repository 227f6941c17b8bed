#include "report/page/scene/takes.hpp"

#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "animate/stages/stages.hpp"
#include "base/errors.hpp"
#include "base/text/text.hpp"
#include "report/page/scene/frame_numbers.hpp"
#include "solve/constraints/order.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

/// Solving more than this takes seconds, however much room there is.
constexpr std::size_t kMostBytesOfTakes = 48'000'000;
/// A frame counts as at least this many bytes for each node, so that the room bounds the time as well.
constexpr std::size_t kLeastBytesOfNode = 4;
constexpr std::size_t kBytesOfTime = 10;
constexpr std::size_t kBytesOfTakeJson = 200;
constexpr double kLeastSpans = 4;
/// With fewer frames a second than this, motion is seen to jerk.
constexpr double kSmoothRate = 15;

/// Holds the slots of a frame that differ from the stored pose, with their values one slot after another.
struct Slots {
  std::vector<std::uint32_t> slots;
  std::vector<float> values;
};

class TakeSampler {
 public:
  TakeSampler(const SceneMotion& motion, double frame_rate, SceneDraft& draft)
      : motion_(motion), frame_rate_(frame_rate), draft_(draft) {
    const Rig& rig = motion.pipeline.rig();
    if (motion.chair != nullptr) {
      chair_rest_ = rest_pose(*motion.chair);
      chair_plan_ = plan_constraints(*motion.chair);
    }
    const Pipeline unsolved(rig, {readout_stage(rig, {})});
    stored_ = frame_numbers(Player(unsolved, rest_take()).solve(0), chair_rest_.local);
  }

  [[nodiscard]] const std::vector<float>& stored() const { return stored_; }
  [[nodiscard]] std::size_t sparse_takes() const { return sparse_takes_; }

  /// Gives the take as JSON, or nothing if `room` is too little. Takes from `room` what it uses.
  std::optional<std::string> sample(const SharedTake& take, const std::set<double>& instants, std::size_t& room) {
    const TakeInfo& info = take->info();
    const std::size_t frame_bytes = most_frame_bytes(*take);
    const std::size_t frames = (room - std::min(room, kBytesOfTakeJson + info.name.size())) / frame_bytes;
    // The slots' own numbers and the last frame take the room of two frames.
    const double affordable = static_cast<double>(frames) - static_cast<double>(instants.size()) - 2;
    const double wanted = info.instant ? 0 : std::ceil(std::max(info.duration, 0.0) * frame_rate_);
    if (affordable < std::min(wanted, kLeastSpans)) return std::nullopt;
    const double spans = std::min(wanted, affordable);
    if (spans < wanted && spans < info.duration * kSmoothRate) ++sparse_takes_;

    const std::vector<Flip> flips = motion_.flips_of(*take);
    const std::vector<double> times = frame_times(info, static_cast<std::size_t>(spans), instants, flips);
    const std::size_t before = draft_.data.size();
    std::string json = take_json(take, times, flips);
    const std::size_t used = json.size() + draft_.data.size() - before;
    draft_.room -= std::min(draft_.room, used);
    room -= std::min(room, std::max(used, times.size() * least_frame_bytes()));
    return json;
  }

 private:
  [[nodiscard]] std::size_t nodes() const { return motion_.pipeline.rig().nodes.size() + chair_rest_.local.size(); }
  [[nodiscard]] std::size_t least_frame_bytes() const { return kLeastBytesOfNode * nodes(); }

  [[nodiscard]] std::size_t most_frame_bytes(const Take& take) const {
    const std::size_t of_chair = motion_.chair_clip == nullptr ? 0 : 3 * chair_rest_.local.size();
    const std::size_t properties = take.played().size() + motion_.pipeline.driven().size() + of_chair;
    const std::size_t numbers = std::min(4 * properties, 10 * nodes()) + stored_.size() - 10 * nodes();
    return kBytesOfTime + std::max(sizeof(float) * numbers, least_frame_bytes());
  }

  static std::vector<double> frame_times(const TakeInfo& take, std::size_t spans, std::set<double> times,
                                         std::span<const Flip> flips) {
    if (take.instant) return {*take.instant};
    times.insert(0);
    for (std::size_t i = 1; i <= spans; ++i)
      times.insert(take.duration * static_cast<double>(i) / static_cast<double>(spans));
    for (const Flip& flip : flips)
      times.insert({std::max(flip.time - 1e-3, 0.0), std::min(flip.time + 1e-3, take.duration)});
    return {times.begin(), times.end()};
  }

  [[nodiscard]] std::vector<Transform> chair_at(double time) const {
    if (motion_.chair == nullptr) return {};
    Pose pose = chair_rest_;
    if (motion_.chair_clip != nullptr) play_channels(motion_.chair_clip->channels, time, pose.local);
    solve_constraints(*motion_.chair, chair_plan_, chair_rest_, pose);
    return std::move(pose.local);
  }

  /// Gives the slots that hold one value throughout, and those that move.
  [[nodiscard]] std::array<Slots, 2> solve(const SharedTake& take, std::span<const double> times) const {
    Player player(motion_.pipeline, take);
    const std::vector<float> first = frame_numbers(player.solve(times[0]), chair_at(times[0]));
    // A slot has no track until it moves.
    std::vector<std::vector<float>> tracks(first.size());
    for (std::size_t frame = 1; frame < times.size(); ++frame) {
      const std::vector<float> numbers = frame_numbers(player.solve(times[frame]), chair_at(times[frame]));
      for (std::size_t slot = 0; slot < first.size(); ++slot) {
        if (tracks[slot].empty() && numbers[slot] == first[slot]) continue;
        tracks[slot].resize(times.size(), first[slot]);
        tracks[slot][frame] = numbers[slot];
      }
    }
    std::array<Slots, 2> kinds;
    for (std::uint32_t slot = 0; slot < first.size(); ++slot) {
      const bool moves = !tracks[slot].empty();
      if (!moves && first[slot] == stored_[slot]) continue;
      if (!moves) tracks[slot] = {first[slot]};
      Slots& kind = kinds.at(moves ? 1 : 0);
      kind.slots.push_back(slot);
      kind.values.insert(kind.values.end(), tracks[slot].begin(), tracks[slot].end());
    }
    return kinds;
  }

  std::string take_json(const SharedTake& take, std::span<const double> times, std::span<const Flip> flips) {
    const TakeInfo& info = take->info();
    const std::array<Slots, 2> kinds = solve(take, times);
    const std::size_t unshown =
        info.animation ? motion_.pipeline.rig().clips()[*info.animation].other_channels : take->morph_tracks().size();
    JsonBuilder out = JsonBuilder::for_any_reader();
    out.object([&] {
      out.member("name", info.name.empty() && !info.animation ? "Pose" : info.name);
      if (info.animation) out.member("animation", *info.animation);
      out.key("times").raw(fmt::format("[{:.7g}]", fmt::join(times, ",")));
      for (std::size_t i = 0; i < kinds.size(); ++i) {
        out.key(i == 0 ? "held" : "moving").object([&] {
          out.member("count", kinds.at(i).slots.size());
          out.member("slots", draft_.add(kinds.at(i).slots));
          out.member("values", draft_.add(kinds.at(i).values));
        });
      }
      out.key("flips").objects(flips, [&](const Flip& flip) {
        out.member("node", flip.node);
        out.member("time", flip.time);
      });
      out.member("unshown", unshown);
    });
    return out.take();
  }

  const SceneMotion& motion_;
  double frame_rate_;
  SceneDraft& draft_;
  Pose chair_rest_;
  ConstraintPlan chair_plan_;
  std::vector<float> stored_;
  std::size_t sparse_takes_ = 0;
};

}  // namespace

void write_poses(JsonBuilder& out, const SceneMotion& motion, std::span<const Finding> shown, double frame_rate,
                 SceneDraft& draft) {
  TakeSampler sampler(motion, frame_rate, draft);
  out.member("stored", draft.add(sampler.stored()));

  std::map<std::optional<std::size_t>, std::set<double>> instants;
  for (const Finding& finding : shown) {
    if (finding.moment) instants[finding.moment->animation].insert(finding.moment->time);
  }
  std::array<std::vector<std::size_t>, 2> groups;
  for (std::size_t i = 0; i < motion.takes.size(); ++i)
    groups.at(instants.contains(motion.takes[i]->info().animation) ? 0 : 1).push_back(i);

  std::map<std::size_t, std::string> sampled;
  std::size_t without_room = 0;
  std::size_t room = std::min(draft.room / 3, kMostBytesOfTakes);
  for (std::vector<std::size_t>& group : groups) {
    // Short takes come first, so that the long ones can have what those leave of their shares.
    std::ranges::stable_sort(group, {}, [&](std::size_t take) { return motion.takes[take]->info().duration; });
    std::size_t sharers = group.size() + (&group == groups.data() && !groups[1].empty() ? group.size() : 0);
    for (const std::size_t index : group) {
      const SharedTake& take = motion.takes[index];
      std::size_t share = room / sharers--;
      room -= share;
      try {
        auto json = sampler.sample(take, instants[take->info().animation], share);
        if (json) sampled[index] = std::move(*json);
        if (!json) ++without_room;
      } catch (const AssetError& overflow) {
        constexpr std::size_t kMostNamed = 5;
        if (draft.left_out.size() < kMostNamed)
          draft.left_out.push_back(
              fmt::format("The view cannot play {}: {}.", take_label(take->info()), overflow.what()));
      }
      room += share;
    }
  }
  out.key("takes").list(sampled, [&](const auto& entry) { out.raw(entry.second); });
  if (without_room > 0) draft.too_large.push_back(counted(without_room, "clip"));
  if (sampler.sparse_takes() > 0)
    draft.too_large.push_back("most frames of " + counted(sampler.sparse_takes(), "clip"));
}

}  // namespace rigcheck
