#include "rules/skin/vertex_places.hpp"

#include <algorithm>

#include "base/limits.hpp"

namespace rigcheck {

Finding& report_at_vertices(RuleContext& context, Code code, const SkinnedMesh& mesh,
                            std::span<const SurfaceVertex> vertices, std::string message) {
  const auto primitive_of = [&](const SurfaceVertex& vertex) { return mesh.surfaces[vertex.surface].vertices().index; };
  Finding& finding = context.add(
      code, fmt::format("/meshes/{}/primitives/{}/attributes/WEIGHTS_0", mesh.mesh, primitive_of(vertices.front())),
      std::move(message));
  const std::size_t count = std::min(vertices.size(), limits::kSampledVertices);
  for (std::size_t i = 0; i < count; ++i) {
    const SurfaceVertex& vertex = vertices[i * vertices.size() / count];
    auto sample = std::ranges::find(finding.vertices, primitive_of(vertex), &VertexSample::primitive);
    if (sample == finding.vertices.end())
      sample = finding.vertices.insert(sample, {mesh.mesh, primitive_of(vertex), {}});
    sample->indices.push_back(vertex.vertex);
  }
  return finding.with_subject(context.label_of("meshes", mesh.mesh));
}

Finding& report_sampled_mesh(RuleContext& context, std::size_t mesh, std::string message) {
  return context.add(Code::CHECK_SAMPLED, fmt::format("/meshes/{}", mesh), std::move(message));
}

bool is_worth_playing(const Analysis& analysis, std::size_t mesh) {
  return !analysis.skin_fits().misfits[mesh] && !analysis.strays()[mesh].is_scattered;
}

std::vector<SurfaceVertex> stray_vertices(const Analysis& analysis, std::size_t mesh) {
  std::vector<SurfaceVertex> vertices;
  for (const Strays& strays : analysis.strays()[mesh].by_joint)
    vertices.insert(vertices.end(), strays.vertices.begin(), strays.vertices.end());
  std::ranges::sort(vertices);
  return vertices;
}

}  // namespace rigcheck
