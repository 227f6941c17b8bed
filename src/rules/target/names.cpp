// This rule tells what the targets do with the names of nodes. All the nodes that are treated alike share one finding,
// and so do the targets that treat them alike.
#include <algorithm>

#include "rules/rule_sets.hpp"
#include "rules/target/imported_names.hpp"
#include "rules/target/target_list.hpp"

namespace rigcheck {
namespace {

struct Outcome {
  NameEffect effect;
  AffectedNodes affected;
  TargetList targets = {};
};

struct NameWording {
  std::string message;
  std::string_view help;
  std::string_view identity;
};

NameWording wording_of(const Outcome& outcome, const std::string& node) {
  const auto& [effect, affected, targets] = outcome;
  switch (effect) {
    case NameEffect::respelt:
      return {fmt::format("{} {} to {}", targets.with_verb("renames", "rename"), node, quote(affected.example)),
              "use the new names in your code, or keep to letters, digits and underscores in names", "respelt names"};
    case NameEffect::numbered:
      return {fmt::format("{} a number to the name of {}, since another node has it too",
                          targets.with_verb("adds", "add"), node),
              "give each node a name of its own", "numbered names"};
    case NameEffect::shares_keys:
      return {fmt::format("{} {} for another of that name, so clips move both alike",
                          targets.with_verb("takes", "take"), node),
              "give each node a name of its own", "names that share keys"};
    case NameEffect::obeyed:
      break;
  }
  return {fmt::format("{} the suffix {} of {} as an order to remove or convert it", targets.with_verb("reads", "read"),
                      quote(affected.example), node),
          "change the end of the name, unless you mean that", "names with suffixes"};
}

void report_outcome(RuleContext& context, const Outcome& outcome) {
  const std::vector<std::size_t>& nodes = outcome.affected.nodes;
  const NameWording wording = wording_of(outcome, context.label_of("nodes", nodes[0]));
  Finding& finding =
      context.report(Code::TARGET_RENAMES_NODE, context.root["nodes"][nodes[0]]["name"], "{}", wording.message);
  finding.with_help(std::string(wording.help)).with_count(nodes.size());
  if (nodes.size() > 1) finding.detail = fmt::format("the same goes for {}", counted(nodes.size() - 1, "more node"));
  finding.identity = wording.identity;
  finding.nodes = nodes;
  finding.nodes.resize(std::min(nodes.size(), limits::kRenamedNodes));
}

}  // namespace

void check_target_names(RuleContext& context) {
  std::vector<Outcome> outcomes;
  for (const SharedProfile& target : context.options.targets) {
    for (const auto& entry : import_names(context.root, context.tree, *target)) {
      auto same = std::ranges::find_if(
          outcomes, [&](const Outcome& each) { return each.effect == entry.first && each.affected == entry.second; });
      if (same == outcomes.end()) same = outcomes.insert(same, {entry.first, entry.second});
      same->targets.add(*target);
    }
  }
  for (const Outcome& outcome : outcomes) report_outcome(context, outcome);
}

}  // namespace rigcheck
