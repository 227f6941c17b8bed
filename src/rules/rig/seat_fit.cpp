#include "rules/rig/seat_fit.hpp"

#include <algorithm>

#include "solve/seat_surface.hpp"

namespace rigcheck {
namespace {

// These bound the longer of a seat's thigh and shin, in metres. A bed and a doll's house chair both lie between them.
constexpr double kShortestLeg = 0.02;
constexpr double kLongestLeg = 3;
/// This allows a second or two of searching, or a scene of some millions of triangles.
constexpr std::size_t kSurfaceSteps = 40'000'000;

/// Says whether the size is plausible.
bool check_size(RuleContext& context, const FramedSeat& framed) {
  const auto& [back, knee, foot] = framed.frame.points;
  const double thigh = (knee - back).norm();
  const double shin = (foot - knee).norm();
  const double longer = std::max(thigh, shin);
  if (longer >= kShortestLeg && longer <= kLongestLeg) return true;
  if (!std::isfinite(longer)) return false;
  Finding& finding =
      context
          .add(Code::SEAT_SIZE_IMPLAUSIBLE, framed.seat->pointer,
               fmt::format("{} measures {} from back to knee and {} from knee to foot",
                           node_label(context.rig(), framed.seat->node, "seat"), length_text(thigh), length_text(shin)))
          .with_detail("a chair for an adult measures about 45 cm each way")
          .with_nodes({framed.seat->node});
  if (longer > 20 && longer < 150) {
    finding.help =
        "it seems to be in centimetres: scale the furniture and its seat by 0.01 (in Blender, scale the object; in "
        "Unity, set the model's Scale Factor), or divide the points by 100 if only they are too large";
  }
  return false;
}

/// Finds the mesh that each seat belongs to, and compares the two.
class SurfaceRule {
 public:
  explicit SurfaceRule(RuleContext& context)
      : context_(context),
        rig_(context.rig()),
        surfaces_(rig_, context.analysis.hierarchy(), context.rest(), nodes_drawn_in_place(context.root), budget_),
        furniture_(rig_.nodes.size()) {
    for (const NodeIndex node : rig_.parents_first) {
      if (const auto parent = rig_.nodes[node].parent)
        furniture_[node] = surfaces_.has_any(*parent) ? parent : furniture_[*parent];
    }
  }

  /// Says whether there was room to check the seat.
  bool check(const FramedSeat& framed) {
    const NodeIndex node = framed.seat->node;
    // Most seats lie on a mesh of their own, which spares a hall of them a search of each other.
    auto surface = find_seat_surface(framed.frame, surfaces_, node);
    if (!surface || !surface->fits) surface = find_seat_surface(framed.frame, surfaces_, furniture_[node]);
    if (budget_.has_run_out()) return false;
    if (surface && !surface->fits) report(*framed.seat, *surface);
    return true;
  }

 private:
  /// A mesh with GPU instances is not drawn where its node is.
  static std::vector<bool> nodes_drawn_in_place(JsonRef root) {
    std::vector<bool> in_place;
    for (const JsonRef node : root["nodes"]) in_place.push_back(!node.extension("EXT_mesh_gpu_instancing"));
    return in_place;
  }

  void report(const Seat& seat, const SeatSurface& surface) {
    const bool hovers = surface.height < 0;
    const std::string gap = length_text(std::abs(surface.height));
    const bool is_own = surface.node == seat.node;
    context_
        .add(Code::SEAT_OFF_SURFACE, seat.pointer,
             fmt::format("the line from back to knee of {} is {} {} the surface of {}, so a sitter {}",
                         node_label(rig_, seat.node, "seat"), gap, hovers ? "above" : "below",
                         is_own ? "its mesh" : node_label(rig_, surface.node), hovers ? "hovers" : "sinks in"))
        .with_help(fmt::format("move the back and knee points {} by {}, onto the surface that is sat on; in Blender or "
                               "Unity, check too that the seat's object was moved along with its mesh",
                               hovers ? "down" : "up", gap))
        .with_nodes(is_own ? std::vector{seat.node} : std::vector{seat.node, surface.node});
  }

  RuleContext& context_;
  const Rig& rig_;
  StepBudget budget_{kSurfaceSteps};
  RigidSurfaces surfaces_;
  /// Holds for each node its nearest ancestor that has a mesh at or below it. With none, the whole asset is searched.
  std::vector<std::optional<NodeIndex>> furniture_;
};

}  // namespace

void check_seat_fit(RuleContext& context, std::span<const FramedSeat> seats) {
  std::vector<const FramedSeat*> plausible;
  for (const FramedSeat& seat : seats) {
    if (check_size(context, seat)) plausible.push_back(&seat);
  }
  if (plausible.empty() || context.root["meshes"].size() == 0) return;
  SurfaceRule rule(context);
  for (std::size_t i = 0; i < plausible.size(); ++i) {
    if (rule.check(*plausible[i])) continue;
    context
        .add(Code::CHECK_SAMPLED, plausible[i]->seat->pointer,
             fmt::format("there is too much furniture to search, so {} of {} went unchecked against it",
                         plausible.size() - i, counted(plausible.size(), "seat")))
        .with_unchecked("the surfaces under some seats");
    return;
  }
}

}  // namespace rigcheck
