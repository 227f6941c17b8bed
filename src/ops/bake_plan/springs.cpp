#include "ops/bake_plan/springs.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck {

void plan_springs(const CheckedAsset& asset, const std::optional<SpringRequest>& /*request*/,
                  std::vector<SharedTake>& takes, std::vector<SharedStage>& /*stages*/, Notes& notes) {
  const std::size_t springs = asset.rig().avatar.springs.size();
  if (springs == 0 || takes.front()->info().origin.kind != "motion") return;
  notes.remarks.emplace_back(
      NoteCode::springs_left_out,
      fmt::format("left out: the motion of {}, which only a runtime simulates", counted(springs, "spring")));
}

}  // namespace rigcheck
