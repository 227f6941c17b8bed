#include "analysis/analysis.hpp"

#include "analysis/constraint_faults.hpp"
#include "analysis/data/data_scans.hpp"
#include "analysis/data/influences.hpp"
#include "analysis/key_units.hpp"
#include "analysis/node_roles.hpp"
#include "analysis/skeleton_survey.hpp"
#include "analysis/skin/strays.hpp"
#include "base/text/text.hpp"
#include "import/bvh/capture_rig.hpp"
#include "import/gltf/load_rig.hpp"
#include "solve/seats.hpp"

namespace rigcheck {
namespace {

Rig find_rig(const Analysis& analysis) {
  if (analysis.capture) return load_capture_rig(*analysis.capture, valid_utf8(analysis.document.path.stem().string()));
  if (!analysis.is_gltf) return {};
  const auto is_known_sound = [&analysis](std::size_t accessor) {
    if (!analysis.data_scans.is_known()) return false;
    const auto& scan = analysis.data_scans().accessors[accessor];
    return scan && !scan->has_faults() && scan->data().format.component == ComponentType::float32;
  };
  return load_rig({analysis.document, analysis.schema, analysis.tree(), analysis.threads, is_known_sound});
}

NodeTree find_tree(const Analysis& analysis) {
  if (!analysis.capture) return NodeTree(analysis.document.root()["nodes"]);
  std::vector<std::optional<NodeIndex>> parents;
  for (const Node& node : analysis.rig().nodes) parents.push_back(node.parent);
  return NodeTree(parents);
}

/// The data is scanned while the schemas are checked. Where those take longer, they keep a processor to themselves.
std::size_t scanning_threads(const Analysis& analysis) {
  constexpr std::size_t kDataBytesPerJsonByte = 8;  // The two take about the same time.
  const bool is_mostly_json =
      kDataBytesPerJsonByte * analysis.document.json_text.size() > analysis.document.data_size();
  return analysis.threads - (is_mostly_json && analysis.threads > 1 ? 1 : 0);
}

std::vector<PoseGap> find_gaps(const Analysis& analysis) {
  if (analysis.capture)
    return analysis.capture->file ? std::vector<PoseGap>() : std::vector{PoseGap{"the motion", {""}}};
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

Analysis::Analysis(Document asset, std::shared_ptr<const SchemaRegistry> schemas, bool is_version_2,
                   std::size_t most_threads, std::shared_ptr<const Capture> motion)
    : document(std::move(asset)),
      registry(std::move(schemas)),
      capture(std::move(motion)),
      is_gltf(is_version_2 && document.root().is_object()),
      threads(most_threads),
      tree([this] { return find_tree(*this); }),
      data_uses([this] { return find_data_uses(document); }),
      data_scans([this] { return scan_data(document, data_uses(), scanning_threads(*this)); }),
      over_four_influences([this] { return measure_influences(document, data_uses(), data_scans(), 4); }),
      rig([this] { return find_rig(*this); }),
      rest([this] { return rest_pose(rig()); }),
      hierarchy([this] { return Hierarchy(rig()); }),
      skeleton([this] { return survey_skeleton(*this); }),
      humanoid([this] { return rig().humanoid ? *rig().humanoid : skeleton().found.humanoid; }),
      constraint_faults([this] {
        return rig().constraints.empty() ? ConstraintFaults() : find_constraint_faults(rig(), hierarchy());
      }),
      characters([this] { return find_characters(rig(), rest(), document.data_size(), threads); }),
      skin_fits([this] { return find_skin_fits(characters(), rest(), hierarchy()); }),
      strays([this] { return find_strays(rig(), hierarchy(), characters(), skin_fits()); }),
      node_roles([this] { return find_node_roles(*this); }),
      // The positions of a capture replace its offsets, so the two need not agree.
      units_mismatches([this] { return capture ? std::vector<UnitsMismatch>() : find_units_mismatches(*this); }),
      gaps([this] { return find_gaps(*this); }) {}

}  // namespace rigcheck
