#include "report/frame_remarks.hpp"

#include <fmt/format.h>

#include "diagnostics/text.hpp"

namespace rigcheck {
namespace {

std::string fit_text(const Sitting& sitting) {
  constexpr double kUnnoticed = 0.0005;
  const SeatFit& fit = sitting.fit;
  std::vector<std::string> words;
  for (const auto& [metres, text] : {std::pair{fit.hips_slid, "the hips slide {} forward"},
                                     {fit.knees_raised, "the knees rise {}"},
                                     {fit.knees_past_edge, "the knees pass the edge by {}"},
                                     {fit.feet_hanging, "the feet hang {} short"}}) {
    if (metres > kUnnoticed) words.push_back(fmt::format(fmt::runtime(text), length_text(metres)));
  }
  return fmt::format("in {}, {}", label("seat", sitting.name, sitting.node),
                     words.empty() ? "the body fits exactly" : listed(words));
}

}  // namespace

std::vector<std::string> frame_remarks(const Frame& frame) {
  std::vector<std::string> remarks;
  if (frame.sitting) remarks.push_back(fit_text(*frame.sitting));
  if (const auto& look = frame.look_at) {
    remarks.push_back(look->is_reached
                          ? "the line of sight meets the target"
                          : fmt::format("the line of sight misses the target by {:.3g}°", look->error_degrees));
  }
  if (frame.tracker_gap) {
    remarks.push_back(fmt::format("the skeleton is within {} of the tracked positions",
                                  length_text(*frame.tracker_gap < 1e-5 ? 0 : *frame.tracker_gap)));
  }
  return remarks;
}

}  // namespace rigcheck
