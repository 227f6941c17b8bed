#include "rules/avatar/stance.hpp"

#include <algorithm>

#include "rig/humanoid_faults.hpp"
#include "rules/avatar/bone_transforms.hpp"
#include "rules/avatar/t_pose.hpp"
#include "solve/body/stature.hpp"

namespace rigcheck {
namespace {

// These heights are in metres. They let a fairy and a giant robot pass, but no usual body in centimetres or inches.
constexpr double kShortest = 0.1;
constexpr double kTallest = 10;

// These are shares of the skeleton's height, which is about 1.5 m for an adult.
constexpr double kOffTheGround = 0.05;
/// With no soles to measure, a toe or an ankle may be this high, as it is in platform shoes.
constexpr double kHighestToe = 0.12;
constexpr double kHighestAnkle = 0.17;
/// A mesh that reaches further below the feet than this is off its skeleton, which is a fault of the skin.
constexpr double kThickestSole = 0.4;
/// A mesh is the whole body only if its height lies between these. A chibi's head may be twice the rest of it.
constexpr double kLeastMeshHeight = 0.8;
constexpr double kMostMeshHeight = 4;

/// This allows 50 million vertices that need no skinning, or over a million that do.
constexpr std::size_t kMeasuringSteps = 50'000'000;

std::string size_help(double height) {
  constexpr auto kUnits = std::to_array<std::pair<std::string_view, double>>(
      {{"to be in centimetres", 0.01}, {"to be in millimetres", 0.001}, {"to be a hundredth of its size", 100}});
  for (const auto& [cause, factor] : kUnits) {
    if (height * factor < 0.3 || height * factor > 3) continue;
    return fmt::format(
        "it seems {}: scale the armature and its meshes by {:g}, and apply the scale (in Blender, Object > Apply > "
        "Scale; in Unity, set the model's Scale Factor)",
        cause, factor);
  }
  return std::string(rule_of(Code::HUMANOID_SIZE_IMPLAUSIBLE).fix);
}

/// A primitive that cannot be read might be the shoes, so the rest of the meshes would mislead.
bool can_read_meshes(RuleContext& context) {
  const std::vector<Mesh>& meshes = context.rig().meshes();
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    if (!meshes[i].instances.empty() && meshes[i].primitives.size() != context.root["meshes"][i]["primitives"].size())
      return false;
  }
  return true;
}

class StanceRules {
 public:
  StanceRules(RuleContext& context, const HumanoidRest& rest, double skeleton)
      : context_(context),
        rest_(rest),
        humanoid_(rest.bones()),
        skeleton_(skeleton),
        foot_(*lowest_foot_bone(humanoid_, rest.pose())),
        meshes_(context.rig(), context.analysis.hierarchy(), rest.pose(), humanoid_, budget_),
        whole_(can_read_meshes(context) ? meshes_.whole() : std::nullopt) {}

  void run() {
    // Legs that are bent or stretched lift the feet, and have been reported as that.
    if (check_size() && has_straight_legs(rest_) && keeps_shape(rest_.pose().world[rest_.node(foot_)])) check_ground();
    if (!budget_.has_run_out()) return;
    context_
        .add(Code::CHECK_SAMPLED, humanoid_.pointer,
             "the avatar's meshes are too large to measure, so its size and its footing were judged by its bones")
        .with_unchecked("the height and the soles of the avatar's meshes");
  }

 private:
  /// Says whether the size is plausible.
  bool check_size() {
    const double mesh = whole_ ? whole_->high - whole_->low : 0;
    const bool is_of_mesh = mesh > kLeastMeshHeight * skeleton_ && mesh < kMostMeshHeight * skeleton_;
    const double height = is_of_mesh ? mesh : skeleton_;
    if (is_plausible_height(height)) return true;
    context_
        .add(Code::HUMANOID_SIZE_IMPLAUSIBLE, humanoid_.pointer,
             fmt::format("the avatar is {} {}", length_text(height), is_of_mesh ? "tall" : "from its feet to its head"))
        .with_help(size_help(height))
        .with_nodes({rest_.node(Bone::head), rest_.node(foot_)});
    return false;
  }

  /// Gives the height at which the mesh touches down, unless there is no mesh at the feet.
  [[nodiscard]] std::optional<double> sole_height() const {
    if (!whole_) return std::nullopt;
    if (std::abs(whole_->low) <= kOffTheGround * skeleton_) return whole_->low;
    // What reaches below the ground may be a tail or a gown, while the feet stand on it.
    const auto lowest = whole_->low < 0 ? meshes_.lower_legs() : whole_;
    if (!lowest) return std::nullopt;
    const double thickness = rest_.position(foot_).y() - lowest->low;
    const bool is_at_feet = thickness >= -kOffTheGround * skeleton_ && thickness <= kThickestSole * skeleton_;
    return is_at_feet ? std::optional(lowest->low) : std::nullopt;
  }

  void check_ground() {
    const auto soles = sole_height();
    const double height = soles.value_or(rest_.position(foot_).y());
    const bool is_toe = foot_ == Bone::left_toes || foot_ == Bone::right_toes;
    const double highest = soles ? kOffTheGround : (is_toe ? kHighestToe : kHighestAnkle);
    if (height >= -kOffTheGround * skeleton_ && height <= highest * skeleton_) return;
    const std::string gap = length_text(std::abs(height));
    const bool has_origin_at_hips = std::abs(rest_.position(Bone::hips).y()) <= kOffTheGround * skeleton_;
    context_
        .add(Code::HUMANOID_NOT_GROUNDED, humanoid_.pointer,
             fmt::format("at rest, {} {} {} the ground",
                         soles ? "the soles are" : bone_label(context_.rig(), humanoid_, foot_) + " is", gap,
                         height > 0 ? "above" : "below"))
        .with_detail(has_origin_at_hips ? "the origin is at the hips, and belongs between the feet" : "")
        .with_help(fmt::format("move the armature and its meshes {} by {}{}, so that the soles are at height 0, and "
                               "apply the move (in Blender, Object > Apply > Location)",
                               height > 0 ? "down" : "up", soles ? "" : "about ", gap))
        .with_nodes({rest_.node(foot_)});
  }

  RuleContext& context_;
  const HumanoidRest& rest_;
  const Humanoid& humanoid_;
  double skeleton_;  ///< This is the height of the skeleton, in metres.
  Bone foot_;        ///< This is the lowest foot or toe bone.
  StepBudget budget_{kMeasuringSteps};
  BodyMeshes meshes_;
  std::optional<HeightRange> whole_;
};

}  // namespace

bool is_plausible_height(double height) {
  return height >= kShortest && height <= kTallest;
}

void check_stance(RuleContext& context, const HumanoidRest& rest) {
  const auto skeleton = skeleton_height(rest.bones(), rest.pose());
  // A body that is stretched as a whole has no true size, and has been reported for its scale.
  if (skeleton && keeps_shape(rest.pose().world[rest.node(Bone::hips)])) StanceRules(context, rest, *skeleton).run();
}

}  // namespace rigcheck
