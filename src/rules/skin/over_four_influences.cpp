// This rule tells of skin weights that an engine which reads four for each vertex would lose.
#include <algorithm>

#include "policy/targets/profile.hpp"
#include "rules/rule_sets.hpp"
#include "rules/target/lost_influences.hpp"

namespace rigcheck {

void check_over_four_influences(RuleContext& context) {
  constexpr std::size_t kUsualLimit = 4;
  // Such a target makes an error of the same weights.
  const auto is_as_strict = [](const SharedProfile& target) {
    const auto limit = target->limit_on(Figure::influences);
    return limit && *limit <= kUsualLimit;
  };
  if (std::ranges::any_of(context.options.targets, is_as_strict)) return;
  for (const MeshInfluences& mesh : context.analysis.over_four_influences().meshes) {
    if (mesh.losing > 0)
      report_lost_influences(context, Code::SKIN_OVER_FOUR_INFLUENCES, mesh, kUsualLimit,
                             "and many engines read only 4");
  }
}

}  // namespace rigcheck
