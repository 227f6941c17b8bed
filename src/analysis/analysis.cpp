#include "analysis/analysis.hpp"

#include "analysis/constraint_faults.hpp"
#include "analysis/data/data_scans.hpp"
#include "analysis/data/influences.hpp"
#include "analysis/key_units.hpp"
#include "analysis/node_roles.hpp"
#include "analysis/skin/strays.hpp"
#include "import/gltf/load_rig.hpp"
#include "import/humanoid/joint_names.hpp"
#include "solve/seats.hpp"

namespace rigcheck {
namespace {

std::vector<PoseGap> find_gaps(const Analysis& analysis) {
  if (!analysis.is_gltf) return {{"the asset", {""}}};
  const Rig& rig = analysis.rig();
  std::vector<PoseGap> gaps = rig.gaps;
  for (const Clip& clip : rig.clips()) {
    if (!clip.faults.empty()) gaps.push_back({clip_label(clip), clip.faults, clip.animation});
  }
  std::ranges::copy(analysis.constraint_faults().gaps, std::back_inserter(gaps));
  for (const Seat& seat : rig.seats) {
    if (rig.nodes[seat.node].placed && !seat_frame(seat, analysis.rest().world[seat.node]))
      gaps.push_back({node_label(rig, seat.node, "seat"), {seat.pointer}});
  }
  return gaps;
}

}  // namespace

Analysis::Analysis(Document asset, std::shared_ptr<const SchemaRegistry> schemas, std::optional<SchemaResult> checked,
                   std::size_t most_threads)
    : document(std::move(asset)),
      registry(std::move(schemas)),
      is_gltf(checked && document.root().is_object()),
      schema(std::move(checked).value_or(SchemaResult())),
      threads(most_threads),
      tree([this] { return NodeTree(document.root()["nodes"]); }),
      data_uses([this] { return find_data_uses(document); }),
      data_scans([this] { return scan_data(document, data_uses(), threads); }),
      over_four_influences([this] { return measure_influences(document, data_uses(), data_scans(), 4); }),
      rig([this] { return is_gltf ? load_rig({document, schema, tree()}) : Rig(); }),
      rest([this] { return rest_pose(rig()); }),
      hierarchy([this] { return Hierarchy(rig()); }),
      humanoid([this] { return rig().humanoid ? *rig().humanoid : humanoid_from_names(rig()).humanoid; }),
      constraint_faults([this] {
        return rig().constraints.empty() ? ConstraintFaults() : find_constraint_faults(rig(), hierarchy());
      }),
      characters([this] { return find_characters(rig(), rest(), document.data_size(), threads); }),
      skin_fits([this] { return find_skin_fits(characters(), rest(), hierarchy()); }),
      strays([this] { return find_strays(rig(), hierarchy(), characters(), skin_fits()); }),
      node_roles([this] { return find_node_roles(*this); }),
      units_mismatches([this] { return find_units_mismatches(*this); }),
      gaps([this] { return find_gaps(*this); }) {}

}  // namespace rigcheck
