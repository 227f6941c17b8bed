#include <utility>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "import/bvh/capture.hpp"
#include "report/findings/text_report.hpp"
#include "report/overview/overview_formats.hpp"
#include "report/terminal_style.hpp"
#include "report/text_table.hpp"

namespace rigcheck {
namespace {

std::string point_text(const Eigen::Vector3d& point) {
  return fmt::format("{:.4g}, {:.4g}, {:.4g}", point.x(), point.y(), point.z());
}

std::vector<Row> node_rows(const Overview& overview) {
  // Deeper branches are indented no further, or the text for a long tail would grow with the square of its length.
  constexpr std::size_t kDeepest = 24;
  const Rig& rig = overview.rig;
  const Hierarchy hierarchy(rig);
  std::vector<std::vector<std::string>> kinds(rig.nodes.size());
  for (const Constraint& constraint : rig.constraints)
    kinds[constraint.destination].push_back(fmt::format("{} constraint", constraint.kind_name()));
  for (const Seat& seat : rig.seats) kinds[seat.node].emplace_back("seat");

  std::vector<Row> rows{{"Node", "Index", "Humanoid bone", "Is"}};
  std::vector<std::pair<std::size_t, std::string>> margins(rig.nodes.size());
  for (const NodeIndex node : rig.parents_first) {
    std::string branch;
    if (const auto parent = rig.nodes[node].parent) {
      const auto end_of = [&](NodeIndex top) { return hierarchy.position(top) + hierarchy.subtree_size(top); };
      const bool is_last = end_of(node) == end_of(*parent);
      const auto& [depth, margin] = margins[*parent];
      branch = margin + (depth > kDeepest ? fmt::format("+{} ", depth - kDeepest) : is_last ? "└ " : "├ ");
      margins[node] = {depth + 1, margin + (depth >= kDeepest ? "" : is_last ? "  " : "│ ")};
    }
    if (overview.has_mesh[node]) kinds[node].insert(kinds[node].begin(), "mesh");
    if (overview.is_joint[node]) kinds[node].insert(kinds[node].begin(), "joint");
    rows.push_back({branch + node_name(rig, node), std::to_string(node), std::string(overview.roles[node]),
                    fmt::format("{}", fmt::join(kinds[node], ", "))});
  }
  return rows;
}

std::vector<Row> constraint_rows(const Overview& overview) {
  std::vector<Row> rows{{"Order", "Node", "Kind", "Source", "Weight", "Extension"}};
  for (const auto& [constraint, is_on_loop] : overview.constraints) {
    rows.push_back({is_on_loop ? "loop" : std::to_string(rows.size()), node_name(overview.rig, constraint->destination),
                    std::string(constraint->kind_name()), node_name(overview.rig, constraint->source),
                    fmt::format("{:.3g}", constraint->weight), constraint->extension});
  }
  return rows;
}

std::vector<Row> seat_rows(const Rig& rig) {
  std::vector<Row> rows{{"Node", "Back (m)", "Knee (m)", "Foot (m)", "Backrest", "Trigger"}};
  for (const Seat& seat : rig.seats) {
    rows.push_back({node_name(rig, seat.node), point_text(seat.back), point_text(seat.knee), point_text(seat.foot),
                    fmt::format("{:.4g}°", to_degrees(seat.angle)), seat.trigger ? "yes" : "no"});
  }
  return rows;
}

std::vector<Row> virtual_transform_rows(const Rig& rig) {
  std::vector<Row> rows{{"Name", "Parent", "Offset (m)", "Ignores the parent's", "Tags"}};
  for (const VirtualTransform& transform : rig.virtual_transforms) {
    std::vector<std::string> ignored;
    for (const auto& [respects, part] : {std::pair{transform.respects_position, "position"},
                                         {transform.respects_rotation, "rotation"},
                                         {transform.respects_scale, "scale"}}) {
      if (!respects) ignored.emplace_back(part);
    }
    rows.push_back({transform.name, node_name(rig, transform.parent), point_text(transform.offset.translation),
                    listed(ignored), listed(transform.tags)});
  }
  return rows;
}

std::vector<Row> clip_rows(const Rig& rig) {
  std::vector<Row> rows{{"Name", "Index", "Length", "Channels"}};
  for (const Clip& clip : rig.clips()) {
    rows.push_back({clip.name, std::to_string(clip.animation), fmt::format("{:.4g} s", clip.duration),
                    std::to_string(clip.channels.size() + clip.other_channels)});
  }
  return rows;
}

std::vector<Row> extension_rows(const Overview& overview) {
  std::vector<Row> rows{{"Name", "Checked", "Required"}};
  for (const auto& [name, is_checked, is_required] : overview.extensions)
    rows.push_back({std::string(name), is_checked ? "yes" : "no", is_required ? "yes" : "no"});
  return rows;
}

std::vector<Row> figure_rows(const Overview& overview) {
  std::vector<Row> rows{{"Figure", "Amount", "Most in"}};
  for (const auto& [figure, amount, largest_part] : overview.figures) {
    if (amount > 0) rows.push_back({std::string(info_of(figure).key), std::to_string(amount), largest_part});
  }
  return rows;
}

std::string capture_text(const Capture& capture) {
  const BvhFile& file = *capture.file;
  return fmt::format("a BVH motion of {}{}\nmeasured, since the file does not say: {}\n", counted(file.frames, "frame"),
                     file.frames > 1 ? fmt::format(", {:.4g} a second", 1 / file.frame_time) : "",
                     measured_text(capture.space));
}

}  // namespace

std::string overview_text(const Overview& overview, bool colour) {
  const Rig& rig = overview.rig;
  std::string out = fmt::format(
      "{}: {}, {}{}\n", printable(overview.uri), counted(rig.nodes.size(), "node"), counted(rig.skins.size(), "skin"),
      overview.humanoid_source.empty() ? "" : fmt::format(", a humanoid ({})", overview.humanoid_source));
  if (overview.capture != nullptr) out += capture_text(*overview.capture);
  const bool may_be_body = !rig.skins.empty() || rig.is_capture || !overview.humanoid_source.empty();
  if (may_be_body && !overview.humanoid_doubt.empty()) out += printable(overview.humanoid_doubt) + '\n';
  const auto section = [&](std::string_view title, std::vector<Row> rows) {
    if (rows.size() > 1) out += '\n' + styled(title, Style::strong, colour) + aligned(std::move(rows), colour);
  };
  section("Hierarchy", node_rows(overview));
  section("Constraints, in the order of evaluation", constraint_rows(overview));
  section("Seats", seat_rows(rig));
  section("Virtual transforms", virtual_transform_rows(rig));
  section("Clips", clip_rows(rig));
  section("What budgets count", figure_rows(overview));
  section("Extensions", extension_rows(overview));
  out += '\n';
  if (!overview.left_out.empty())
    out += printable("faults leave undefined: " + listed({overview.left_out.begin(), overview.left_out.end()})) + '\n';
  return out + fmt::format("with no configuration, validate gives {}\n", format_counts(overview.counts));
}

}  // namespace rigcheck
