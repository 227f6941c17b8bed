// This rule reports the skinned meshes that are not where their joints are, once for each character.
#include <map>

#include "analysis/skin/skin_fit.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

using Cause = Misfit::Cause;

struct Diagnosis {
  std::string cause;
  std::string_view help = {};  ///< If this is empty, the catalogue's help fits.
};

Diagnosis diagnose(const Misfit& misfit, const Skin& skin) {
  switch (misfit.cause) {
    case Cause::binds_absent:
      return {skin.inverse_binds ? "its bind matrices are all the identity, as if they were never set"
                                 : "its skin has no inverse bind matrices",
              "export with skinning turned on; a script has to write the inverse of each joint's world matrix"};
    case Cause::binds_not_inverted:
      return {"its bind matrices seem not to have been inverted",
              "have the exporter write the inverse of each joint's world matrix, not the matrix itself"};
    case Cause::binds_in_other_units:
      return {fmt::format("its bind matrices seem to be in other units, since they give the bones {} their length",
                          factor_text(misfit.factor)),
              "use one unit for the mesh and the armature, apply the scale of both, then bind and export again"};
    case Cause::few_binds_wrong:
      return {"most of it fits, so the bind matrix of that joint seems to be wrong"};
    case Cause::mesh_scaled:
      return {fmt::format("it is about {} the size that would fit, so it was scaled alone or bound in other units",
                          factor_text(misfit.factor))};
    case Cause::mesh_turned:
      return {fmt::format("it seems to have been turned alone, by about {}° around {}", misfit.degrees, misfit.axis)};
    default:
      return {"it seems to have been moved alone, or bound to another skeleton"};
  }
}

void report(RuleContext& context, const std::vector<std::size_t>& meshes) {
  const Characters& characters = context.analysis.characters();
  const SkinnedMesh& mesh = characters.meshes[meshes.front()];
  const Misfit& misfit = *context.analysis.skin_fits().misfits[meshes.front()];
  const Skin& skin = context.rig().skins[mesh.skin];
  const Diagnosis diagnosis = diagnose(misfit, skin);
  std::vector<std::string> others;
  for (const std::size_t other : std::span(meshes).subspan(1))
    others.push_back(context.label_of("meshes", characters.meshes[other].mesh));
  const std::string name = context.label_of("meshes", mesh.mesh);
  Finding& finding =
      context
          .add(Code::SKIN_MESH_OFF_SKELETON,
               fmt::format("/skins/{}{}", mesh.skin, skin.inverse_binds ? "/inverseBindMatrices" : ""),
               fmt::format("at rest, {} does not fit its skeleton: the vertices of {} are {} from it", name,
                           node_label(context.rig(), misfit.joint, "joint"), length_text(misfit.metres)))
          .with_subject(name)
          .with_detail(joined_clauses(diagnosis.cause, others.empty() ? "" : "also " + listed(others, "and", 4)))
          .with_count(meshes.size())
          .with_nodes({misfit.joint});
  if (!diagnosis.help.empty()) finding.help = diagnosis.help;
}

}  // namespace

void check_skin_fit(RuleContext& context) {
  if (context.rig().skins.empty()) return;
  const Characters& characters = context.analysis.characters();
  // The meshes of a character nearly always share one cause, and the mesh with the most joints shows it best.
  std::map<std::size_t, std::vector<std::size_t>> by_character;
  for (std::size_t i = 0; i < characters.meshes.size(); ++i) {
    if (context.analysis.skin_fits().misfits[i]) by_character[characters.meshes[i].character].push_back(i);
  }
  for (auto& [character, meshes] : by_character) {
    std::ranges::stable_sort(meshes, std::greater(),
                             [&](std::size_t mesh) { return characters.meshes[mesh].survey.territories.size(); });
    report(context, meshes);
  }
  if (characters.passed_over.empty()) return;
  context
      .add(Code::CHECK_SAMPLED, fmt::format("/meshes/{}", characters.passed_over.front()),
           "its skin was not checked, since it has too many joints or the meshes use far more vertices than they store")
      .with_count(characters.passed_over.size())
      .with_unchecked("skins past the limits");
}

}  // namespace rigcheck
