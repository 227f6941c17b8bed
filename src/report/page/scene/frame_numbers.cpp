#include "report/page/scene/frame_numbers.hpp"

#include "report/page/scene/draft.hpp"

namespace rigcheck {
namespace {

using Points = std::vector<Eigen::Vector3d>;

/// Gives a seat's foot, knee and back points and the top of its backrest. Where there are targets, it adds the toes,
/// ankle, knee, hips, shoulders and head of an adult in the seat.
Points seat_figure(const SeatPoints& points, const std::optional<SeatFrame>& frame,
                   const std::optional<SeatTargets>& targets) {
  Points figure{points.foot, points.knee, points.back, points.back};
  if (frame) figure.back() += 0.5 * frame->spine;
  if (frame && targets) {
    figure.insert(figure.end(),
                  {targets->foot + 0.16 * frame->lower_leg_forward, targets->foot, targets->knee, targets->hips,
                   targets->hips + 0.55 * frame->spine, targets->hips + 0.64 * frame->spine});
  }
  return figure;
}

}  // namespace

std::vector<float> frame_numbers(const Frame& frame, std::span<const Transform> chair) {
  constexpr std::size_t kSeatPoints = 10;
  std::vector<float> numbers;
  numbers.reserve(10 * (frame.pose.local.size() + chair.size() + 4));
  const auto add = [&](const auto& vector) {
    for (const double number : vector) numbers.push_back(drawable(number));
  };
  const auto add_figure = [&](const Points& points, std::size_t most) {
    numbers.push_back(static_cast<float>(points.size()));
    std::ranges::for_each(points, add);
    numbers.resize(numbers.size() + 3 * (most - points.size()));
  };
  for (const std::span<const Transform> locals : {std::span<const Transform>(frame.pose.local), chair}) {
    for (const Transform& local : locals) {
      add(local.translation);
      add(local.rotation.coeffs());
      add(local.scale);
    }
  }
  for (const ResolvedSeat& seat : frame.seats)
    add_figure(seat_figure(seat.points, seat.frame, seat.targets), kSeatPoints);
  add_figure(frame.sitting ? seat_figure(frame.sitting->seat.points, frame.sitting->seat, std::nullopt) : Points(),
             kSeatPoints);
  for (const Affine& world : frame.virtual_transforms) {
    const Eigen::Matrix3d axes = decompose(world).rotation.toRotationMatrix();
    add_figure({world.translation(), axes.col(0), axes.col(1), axes.col(2)}, 4);
  }
  add_figure(frame.look_at ? Points{frame.look_at->target} : Points(), 1);
  return numbers;
}

}  // namespace rigcheck
