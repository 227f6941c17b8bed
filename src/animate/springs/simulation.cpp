#include "animate/springs/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "animate/springs/loop_match.hpp"
#include "animate/springs/replay.hpp"
#include "base/errors.hpp"
#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;

constexpr std::size_t kSettlingSteps = 60;
/// A loop gets this many rounds to repeat, or as many as make this many steps if that is more.
constexpr std::size_t kLeastRounds = 3;
constexpr std::size_t kStepsToRepeat = 1800;
/// Two rounds agree where their quaternions are this close, which is a turn of about 0.001°.
constexpr double kSameChord = 1e-5;
/// A loop that does not repeat is eased into its start over this many steps.
constexpr std::size_t kClosingSteps = 30;
/// Posing so many nodes, or testing so many colliders, costs about as much as one step of a bone.
constexpr double kChoresInAStep = 8;

/// Leaves out the keys that a stage or a spring overrules, so that those of an earlier bake cannot shape this one.
SharedTake without_keys_on(const Rig& rig, const Take& take, std::span<const NodeProperty> overruled) {
  PropertySet kept(rig.nodes.size());
  for (const NodeIndex node : rig.parents_first) kept.add_node(node);
  for (const NodeProperty& target : overruled) kept.remove(target);
  return take.narrowed(kept);
}

class Simulation {
 public:
  Simulation(const Pipeline& body, const Take& take, const SpringSetup& setup, StepBudget& budget)
      : body_(body),
        setup_(setup),
        budget_(budget),
        take_(without_keys_on(body.rig(), take, spring_targets(setup.joints))),
        solver_(body.rig(), setup.joints, 1 / setup.steps_per_second),
        player_(body, *take_, solver_.nodes()),
        start_(Player(body, *take_, body.rig().parents_first).take().timing().keys.front()),
        end_(take.info().duration),
        step_cost_(cost_of_a_step()) {}

  SwungTake run() {
    SwungTake swung{nullptr, is_loop()};
    lay_out_steps(swung.is_loop);
    const Pose first = player_.solve(times_.front()).pose;
    solver_.start(first);
    for (std::size_t step = 0; step < kSettlingSteps; ++step) solver_.step(first);
    record(0);
    for (std::size_t step = 1; step < times_.size(); ++step) {
      solver_.step(player_.solve(times_[step]).pose);
      record(step);
    }
    if (swung.is_loop) swung.closed_seam = repeat(first);
    swung.take = with_simulated(take_, channels());
    return swung;
  }

 private:
  [[nodiscard]] bool is_loop() const {
    if (!(start_ < end_)) return false;
    const TakeInfo& info = take_->info();
    for (const std::string& name : {info.name, info.origin.source}) {
      if (const auto said = loop_in_name(name)) return *said;
    }
    std::vector<NodeIndex> carried;
    for (const SpringJoint& joint : setup_.joints) carried.push_back(joint.node);
    Player whole(body_, *take_, body_.rig().parents_first);
    const Pose first = whole.solve(start_).pose;
    return ends_as_it_starts(body_.rig(), first, whole.solve(end_).pose, carried, setup_.markers);
  }

  /// Counts the work of one step of all the bones, in steps of one bone.
  [[nodiscard]] double cost_of_a_step() const {
    auto chores = static_cast<double>(solver_.nodes().size());
    // The joints of a spring share its list of groups, which may be long.
    std::map<const std::size_t*, double> tests_of;
    for (const SpringJoint& joint : setup_.joints) {
      const auto [tests, is_new] = tests_of.try_emplace(joint.collider_groups.data());
      for (const std::size_t group : joint.collider_groups.first(is_new ? joint.collider_groups.size() : 0))
        tests->second += static_cast<double>(body_.rig().avatar.collider_groups[group].size() + 1);
      chores += tests->second;
    }
    return std::max(static_cast<double>(setup_.joints.size()), chores / kChoresInAStep);
  }

  void pay_for(double steps) {
    const double cost = steps * step_cost_;
    if (cost <= limits::kSpringSteps && budget_.spend(static_cast<std::size_t>(cost))) return;
    throw AssetError(ErrorCode::too_many_spring_steps,
                     fmt::format("swinging {} through {}, at {:g} steps a second, takes the bake over its limit of {} "
                                 "steps",
                                 counted(setup_.joints.size(), "spring bone"), take_label(take_->info()),
                                 setup_.steps_per_second, limits::kSpringSteps));
  }

  /// A loop is split into a whole number of steps, as near to the rate as may be, since it could not repeat otherwise.
  void lay_out_steps(bool is_loop) {
    const double rate = setup_.steps_per_second;
    const double steps = is_loop ? std::max(std::round((end_ - start_) * rate), 1.0) : std::ceil(end_ * rate);
    pay_for(kSettlingSteps + steps);
    times_.resize(static_cast<std::size_t>(steps) + 1);
    for (std::size_t step = 0; step < times_.size(); ++step) {
      const auto count = static_cast<double>(step);
      times_[step] = is_loop ? std::lerp(start_, end_, count / steps) : count / rate;
    }
    tracks_.assign(setup_.joints.size(), std::vector<Eigen::Quaternionf>(times_.size()));
  }

  void record(std::size_t step) {
    for (std::size_t joint = 0; joint < tracks_.size(); ++joint)
      tracks_[joint][step] = solver_.rotation(joint).cast<float>();
  }

  [[nodiscard]] Quaterniond recorded(std::size_t joint, std::size_t step) const {
    return tracks_[joint][step].cast<double>().normalized();
  }

  [[nodiscard]] bool agrees_with_last_round(std::size_t step) const {
    for (std::size_t joint = 0; joint < tracks_.size(); ++joint) {
      if ((solver_.rotation(joint).coeffs() - recorded(joint, step).coeffs()).norm() > kSameChord) return false;
    }
    return true;
  }

  /// Runs the loop again and again, each round over the record of the one before. Once two steps in a row agree with
  /// that record, the tails have the same places and speeds, so the remainder would agree too, and it ends where this
  /// round began. Gives the angle that had to be closed by force, in radians.
  double repeat(const Pose& first) {
    const std::size_t last = times_.size() - 1;
    const std::size_t closing = std::min(last, kClosingSteps);
    const std::size_t most_rounds = std::max(kLeastRounds, (kStepsToRepeat + last - 1) / last);
    std::size_t agreed = 0;
    for (std::size_t round = 2; round <= most_rounds; ++round) {
      solver_.carry_to(first);
      record(0);
      for (std::size_t step = 1; step <= last; ++step) {
        pay_for(1);
        solver_.step(player_.solve(times_[step]).pose);
        agreed = agrees_with_last_round(step) ? agreed + 1 : 0;
        if (agreed == 2) return 0;
        if (round == most_rounds && step + closing > last) {
          ease_into_last_round(step, static_cast<double>(step + closing - last) / static_cast<double>(closing));
        } else {
          record(step);
        }
      }
    }
    double seam = 0;
    for (std::size_t joint = 0; joint < tracks_.size(); ++joint)
      seam = std::max(seam, solver_.rotation(joint).angularDistance(recorded(joint, 0)));
    return seam;
  }

  /// The end of the last round leads into the start of this one with no jolt, so this one fades into it.
  void ease_into_last_round(std::size_t step, double progress) {
    const double share = smooth_step(0, 1, progress);
    for (std::size_t joint = 0; joint < tracks_.size(); ++joint)
      tracks_[joint][step] = slerp(solver_.rotation(joint), recorded(joint, step), share).cast<float>();
  }

  [[nodiscard]] Eigen::Quaternionf rotation_at(std::size_t joint, double time) const {
    const auto step = static_cast<std::size_t>(std::ranges::upper_bound(times_, time) - times_.begin()) - 1;
    if (step + 1 == times_.size() || time == times_[step]) return tracks_[joint][step];
    const double fraction = (time - times_[step]) / (times_[step + 1] - times_[step]);
    return slerp(recorded(joint, step), recorded(joint, step + 1), fraction).cast<float>();
  }

  /// The channels have a key at each end of the take, and at each step between that a float can tell from the last.
  [[nodiscard]] std::vector<Channel> channels() {
    std::vector<float> times{static_cast<float>(start_)};
    std::vector<std::size_t> steps;
    const auto end = static_cast<float>(end_);
    for (std::size_t step = 0; step < times_.size() && times_[step] < end_; ++step) {
      const auto time = static_cast<float>(times_[step]);
      if (time <= times.back() || time >= end) continue;
      times.push_back(time);
      steps.push_back(step);
    }
    const bool lasts = end > times.back();
    if (lasts) times.push_back(end);
    const SharedFloats shared_times(std::move(times));

    std::vector<Channel> channels;
    for (std::size_t joint = 0; joint < tracks_.size(); ++joint) {
      std::vector<float> values;
      values.reserve(4 * shared_times.size());
      const auto add = [&](const Eigen::Quaternionf& key) {
        values.insert(values.end(), key.coeffs().begin(), key.coeffs().end());
      };
      add(rotation_at(joint, start_));
      for (const std::size_t step : steps) add(tracks_[joint][step]);
      if (lasts) add(rotation_at(joint, end_));
      tracks_[joint] = std::vector<Eigen::Quaternionf>();
      channels.push_back({0, setup_.joints[joint].node, Property::rotation, Interpolation::linear, shared_times,
                          SharedFloats(std::move(values))});
    }
    return channels;
  }

  const Pipeline& body_;
  const SpringSetup& setup_;
  StepBudget& budget_;
  SharedTake take_;
  SpringSolver solver_;
  Player player_;
  double start_;  ///< The take has its first key at this time, in seconds.
  double end_;
  double step_cost_;
  std::vector<double> times_;                            ///< Each step ends at one of these times, in seconds.
  std::vector<std::vector<Eigen::Quaternionf>> tracks_;  ///< Each joint has its local rotation after each step.
};

}  // namespace

SwungTake simulate_springs(const Pipeline& body, const Take& take, const SpringSetup& setup, StepBudget& budget) {
  return Simulation(body, take, setup, budget).run();
}

}  // namespace rigcheck
