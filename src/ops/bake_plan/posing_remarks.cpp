#include "ops/bake_plan/posing_remarks.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

std::string fit_text(const Sitting& sitting) {
  constexpr double kUnnoticed = 0.0005;
  const SeatFit& fit = sitting.fit;
  std::vector<std::string> words;
  for (const auto& [metres, text] : {std::pair{fit.hips_slid, "the hips slide {} forward"},
                                     {fit.knees_raised, "the knees rise {}"},
                                     {fit.knees_past_edge, "the knees pass the edge by {}"},
                                     {fit.feet_hanging, "the feet hang {} short"},
                                     {fit.hands_short, "the hands stay {} above the thighs"}}) {
    if (metres > kUnnoticed) words.push_back(fmt::format(fmt::runtime(text), length_text(metres)));
  }
  return fmt::format("in {}, {}", label("seat", sitting.name, sitting.node),
                     words.empty() ? "the body fits exactly" : listed(words));
}

struct Worst {
  double value = -1;  ///< The value is negative until one has been noted.
  std::string when;

  void note(double candidate, const TakeInfo& take, double time) {
    if (candidate > value)
      *this = {candidate, take.instant ? "" : fmt::format(", at {:.4g} s of {}", time, take_label(take))};
  }
};

}  // namespace

std::vector<std::string> posing_remarks(const Pipeline& pipeline, std::span<const SharedTake> takes) {
  // The takes share a fixed number of frames, so long ones are sampled less often than 30 times a second.
  const double most_frames = 5000 / static_cast<double>(takes.size());
  std::vector<std::string> remarks;
  Worst miss;
  Worst gap;
  for (const SharedTake& take : takes) {
    const FrameTimes times(take->info(), std::min(30.0, most_frames / take->info().duration));
    Player player(pipeline, take);
    for (std::size_t i = 0; i < times.size(); ++i) {
      const Frame& frame = player.solve(times[i]);
      if (frame.sitting && remarks.empty()) remarks.push_back(fit_text(*frame.sitting));
      if (frame.look_at)
        miss.note(frame.look_at->is_reached ? 0 : frame.look_at->error_degrees, take->info(), frame.time);
      if (frame.tracker_gap) gap.note(*frame.tracker_gap < 1e-5 ? 0 : *frame.tracker_gap, take->info(), frame.time);
      if (!frame.look_at && !frame.tracker_gap) break;
    }
  }
  if (miss.value == 0) remarks.emplace_back("the line of sight meets the target");
  if (miss.value > 0)
    remarks.push_back(fmt::format("the line of sight misses the target by {:.3g}°{}", miss.value, miss.when));
  if (gap.value == 0) remarks.emplace_back("the skeleton meets the tracked positions");
  if (gap.value > 0)
    remarks.push_back(
        fmt::format("the skeleton is up to {} from the tracked positions{}", length_text(gap.value), gap.when));
  return remarks;
}

}  // namespace rigcheck
