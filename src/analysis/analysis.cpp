#include "analysis/analysis.hpp"

#include "analysis/constraint_faults.hpp"
#include "analysis/data/data_scans.hpp"
#include "import/gltf/load_rig.hpp"
#include "solve/seats.hpp"

namespace rigcheck {
namespace {

std::vector<PoseGap> find_gaps(const Analysis& analysis) {
  if (!analysis.is_gltf()) return {{"the asset", {""}}};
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

struct Analysis::Answers {
  const Analysis& of;
  OnDemand<NodeTree> tree{[this] { return NodeTree(of.document().root()["nodes"]); }};
  OnDemand<DataUses> data_uses{[this] { return find_data_uses(of.document()); }};
  OnDemand<DataScans> data_scans{[this] { return scan_data(of.document(), data_uses(), of.threads()); }};
  OnDemand<Rig> rig{[this] { return of.is_gltf() ? load_rig({of.document(), of.schema(), tree()}) : Rig(); }};
  OnDemand<Pose> rest{[this] { return rest_pose(rig()); }};
  OnDemand<Hierarchy> hierarchy{[this] { return Hierarchy(rig()); }};
  OnDemand<ConstraintFaults> constraint_faults{
      [this] { return rig().constraints.empty() ? ConstraintFaults() : find_constraint_faults(rig(), hierarchy()); }};
  OnDemand<std::vector<PoseGap>> gaps{[this] { return find_gaps(of); }};
};

Analysis::Analysis(Document document, std::shared_ptr<const SchemaRegistry> registry,
                   std::optional<SchemaResult> schema, std::size_t threads)
    : document_(std::move(document)),
      registry_(std::move(registry)),
      is_gltf_(schema && document_.root().is_object()),
      schema_(std::move(schema).value_or(SchemaResult())),
      threads_(threads),
      answers_(new Answers{*this}) {}

Analysis::~Analysis() = default;

const NodeTree& Analysis::tree() const {
  return answers_->tree();
}

const DataUses& Analysis::data_uses() const {
  return answers_->data_uses();
}

const DataScans& Analysis::data_scans() const {
  return answers_->data_scans();
}

const Rig& Analysis::rig() const {
  return answers_->rig();
}

const Pose& Analysis::rest() const {
  return answers_->rest();
}

const Hierarchy& Analysis::hierarchy() const {
  return answers_->hierarchy();
}

const ConstraintFaults& Analysis::constraint_faults() const {
  return answers_->constraint_faults();
}

const std::vector<PoseGap>& Analysis::gaps() const {
  return answers_->gaps();
}

}  // namespace rigcheck
