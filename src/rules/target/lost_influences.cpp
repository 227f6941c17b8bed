#include "rules/target/lost_influences.hpp"

namespace rigcheck {
namespace {

std::string percent_text(double share) {
  return share < 0.001 ? "under 0.1%" : fmt::format("{:.1f}%", 100 * share);
}

std::string loss_text(const RuleContext& context, const MeshInfluences& mesh, std::size_t limit) {
  const auto joint = mesh.worst.joint;
  const std::string place =
      joint ? ", at " + label("joint", context.root["nodes"][*joint]["name"].text(), *joint) : std::string();
  const std::string worst = percent_text(mesh.worst.share);
  std::string text =
      mesh.losing == 1
          ? fmt::format("with {} kept, 1 vertex of {} loses {} of its weight{}", limit, mesh.vertices, worst, place)
          : fmt::format("with {} kept, {} of {} vertices lose weight: {} on average, and {} at worst{}", limit,
                        mesh.losing, mesh.vertices, percent_text(mesh.total_share / static_cast<double>(mesh.losing)),
                        worst, place);
  if (mesh.losing_stronger > 0) {
    text += fmt::format("; on {}, a set that is not read holds more than the smallest weights",
                        counted(mesh.losing_stronger, "vertex", "vertices"));
  }
  return text;
}

}  // namespace

Finding& report_lost_influences(RuleContext& context, Code code, const MeshInfluences& mesh, std::size_t limit,
                                std::string_view consequence) {
  const std::string subject = context.label_of("meshes", mesh.mesh);
  const std::string fault = mesh.most > limit ? fmt::format("has up to {} joints on a vertex", mesh.most)
                                              : fmt::format("stores weights beyond the first {} of a vertex", limit);
  const JsonRef attributes = context.root["meshes"][mesh.mesh]["primitives"][mesh.worst.primitive]["attributes"];
  Finding& finding = context.report(code, attributes, "{} {}, {}", subject, fault, consequence);
  finding.with_subject(subject).with_detail(loss_text(context, mesh, limit));
  if (mesh.worst.joint) finding.nodes = {*mesh.worst.joint};
  finding.vertices = mesh.samples;
  if (limit >= 4) finding.cause = kOverFourInfluences;
  return finding;
}

}  // namespace rigcheck
