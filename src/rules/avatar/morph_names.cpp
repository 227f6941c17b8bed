// This rule checks the names by which engines and expressions find the morph targets of any mesh.
#include <map>

#include "gltf/views/primitive.hpp"
#include "rules/avatar/mesh_nodes.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// Gives the finding, or null if there is none. `targets` is absent if their number is in doubt.
Finding* check_list(RuleContext& context, JsonRef names, std::optional<std::size_t> targets) {
  if (!names.is_array()) return nullptr;
  if (targets && names.size() != *targets) {
    return &context
                .report(Code::MORPH_NAMES_INVALID, names, "it has {}, but {} for them",
                        counted(*targets, "morph target"), counted(names.size(), "name"))
                .with_help(
                    "export it again from Blender or Unity; a tool that added or removed morph targets has left "
                    "\"targetNames\" as it was");
  }
  std::map<std::string_view, std::size_t> first_use;
  std::optional<std::size_t> first_repeat;
  std::size_t repeats = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].text().empty() || first_use.emplace(names[i].text(), i).second) continue;
    if (++repeats == 1) first_repeat = i;
  }
  if (!first_repeat) return nullptr;
  const std::string_view name = names[*first_repeat].text();
  return &context
              .report(Code::MORPH_NAMES_INVALID, names[*first_repeat], "its morph targets {} and {} are both called {}",
                      first_use.at(name), *first_repeat, quote(name))
              .with_detail(repeats == 1 ? "" : fmt::format("{} targets in all repeat an earlier name", repeats))
              .with_count(repeats);
}

Finding* check_mesh(RuleContext& context, JsonRef mesh) {
  // Primitives that disagree on the number of targets are an error of their own.
  std::optional<std::size_t> targets = morph_target_count(mesh);
  if (mesh["primitives"].size() == 0) targets.reset();
  for (const JsonRef primitive : mesh["primitives"]) {
    if (primitive["targets"].size() != targets || context.schema.is_faulty(primitive["targets"])) targets.reset();
  }
  if (Finding* finding = check_list(context, mesh["extras"]["targetNames"], targets)) return finding;
  for (const JsonRef primitive : mesh["primitives"]) {
    // Older exporters name the targets on a primitive, and may leave the list empty on the others.
    const JsonRef names = primitive["extras"]["targetNames"];
    if (Finding* finding = names.size() == 0 ? nullptr : check_list(context, names, targets)) return finding;
  }
  return nullptr;
}

}  // namespace

void check_morph_names(RuleContext& context) {
  const JsonRef meshes = context.root["meshes"];
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    if (Finding* finding = check_mesh(context, meshes[i])) finding->with_nodes(nodes_showing(context.rig(), i));
  }
}

}  // namespace rigcheck
