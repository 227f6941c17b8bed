#include "ops/bake_plan/seating.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "ops/bake_plan/humanoid_choice.hpp"
#include "solve/seated/seated_skin.hpp"

namespace rigcheck {
namespace {

/// Flesh and cushions give way by about this share of the leg's length.
constexpr double kGive = 0.03;

BodyThickness measured(const CheckedAsset& asset, const SeatedSkin& skin, const SeatFrame& seat,
                       const BodyThickness& usual, Notes& notes) {
  if (skin.is_empty()) {
    notes.warnings.emplace_back(
        "no mesh moves with the body, so its thickness was scaled to its legs and not measured");
    return usual;
  }
  note_skipped_vertices(asset, notes);
  if (skin.is_partial())
    notes.warnings.emplace_back("the meshes are too large to read in full, so only some were measured");
  const BodyThickness body = skin.thickness(seat, usual);
  notes.remarks.emplace_back(
      fmt::format("measured on the mesh, the thickness is upperLeg={:.3g},lowerLeg={:.3g},spine={:.3g},foot={:.3g}",
                  body.upper_leg, body.lower_leg, body.spine, body.foot));
  return body;
}

void note_sinking(const SeatContact& contact, double leg_length, bool is_measured, Notes& notes) {
  std::vector<std::string> places;
  for (const auto& [depth, place] : {std::pair{contact.seat, "seat"}, {contact.backrest, "backrest"}}) {
    if (depth > kGive * leg_length) places.push_back(fmt::format("{} into the {}", length_text(depth), place));
  }
  if (!places.empty())
    notes.remarks.emplace_back(is_measured ? NoteCode::plain : NoteCode::body_sinks,
                               "the body sinks " + listed(places));
}

}  // namespace

BodyThickness measure_thickness(const CheckedAsset& asset, const Character& character, const GivenThickness& given,
                                Notes& notes) {
  const HumanoidRest& body = character.body();
  require_legs(body, "measuring");
  const double half = body.leg_length() / 2;
  const Seat upright{0, {0, half, 0}, {0, half, half}, {0, 0, half}};
  const auto seat = seat_frame(upright, Affine::Identity());
  const BodyThickness usual = thickness_for(body);
  return completed(given, seat ? measured(asset, SeatedSkin(character.rig, body), *seat, usual, notes) : usual);
}

SitOptions plan_sitting(const CheckedAsset& asset, const Character& character, const ChosenSeat& seat,
                        const ThicknessRequest& thickness, bool rests_arms, Notes& notes) {
  using enum Bone;
  const HumanoidRest& body = character.body();
  require_legs(body, "sitting");
  if (rests_arms)
    require_bones(body, std::array{left_upper_arm, left_lower_arm, right_upper_arm, right_lower_arm},
                  "resting the arms");
  const SeatedSkin skin(character.rig, body);
  const BodyThickness usual = thickness_for(body);
  SitOptions options{completed(thickness.given, usual), std::nullopt};
  if (rests_arms) options.lap_height = skin.lap_height().value_or(options.body.upper_leg);
  // The stage refuses a flattened seat at the instants that are played, which need not take in this one.
  const auto frame = seat_at_start(seat);
  if (!frame) return options;
  if (thickness.is_measured) options.body = completed(thickness.given, measured(asset, skin, *frame, usual, notes));
  note_sinking(skin.contact(*frame, options.body), body.leg_length(), thickness.is_measured, notes);
  return options;
}

}  // namespace rigcheck
