// These rules check that the morph targets of each expression have a sound weight, and move something.
#include "rules/avatar/expression_binds.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/step_budget.hpp"
#include "rules/avatar/mesh_nodes.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// A weight that was divided by 100 in floats may be past its bounds by up to this much.
constexpr double kWeightRounding = 1e-3;
/// Exporters subtract two copies of the mesh, which can leave this much of a position or of a unit vector.
constexpr double kPositionRounding = 1e-7;
constexpr double kDirectionRounding = 1e-3;
/// Accessors may overlap, so at most this many numbers are read in search of one that is not zero.
constexpr std::size_t kMostNumbers = 200'000'000;
constexpr std::size_t kMostNamed = 6;

void check_weights(RuleContext& context) {
  const std::vector<FaultyBind> faulty = binds_out_of_range(context.root);
  if (faulty.empty()) return;
  std::vector<std::string> names;
  std::set<NodeIndex> nodes;
  for (std::size_t i = 0; i < faulty.size(); ++i) {
    if (i > 0 && faulty[i].expression != faulty[i - 1].expression) names.push_back(quote(faulty[i].expression));
    if (const auto node = faulty[i].bind["node"].index_below(context.tree.size())) nodes.insert(*node);
  }
  const JsonRef bind = faulty.front().bind;
  const double weight = *bind["weight"].number();
  const JsonRef mesh = context.follow("meshes", context.follow("nodes", bind["node"])["mesh"]);
  const auto target = bind["index"].index();
  Finding& finding = context
                         .report(Code::EXPRESSION_WEIGHT_OUT_OF_RANGE, bind["weight"],
                                 "it gives {} a weight of {:g}, but weights run from 0 to 1",
                                 target ? label("morph target", mesh["extras"]["targetNames"][*target].text(), *target)
                                        : "a morph target",
                                 weight)
                         .with_detail(names.empty() ? "" : "also in " + listed(names, "and", kMostNamed))
                         .with_count(faulty.size())
                         .with_nodes({nodes.begin(), nodes.end()});
  if (looks_like_percent(weight)) {
    finding.help = fmt::format(
        "VRM 0.x counted weights up to 100, and VRM 1.0 does not: set this one to {:g} in the expression settings of "
        "Blender or Unity",
        weight / 100);
  }
}

/// Tells which morph targets are known to move nothing. Data that cannot be read is never taken to be empty.
class EmptyTargets {
 public:
  explicit EmptyTargets(const Document& document) : document_(document) {}

  bool is_empty(std::size_t mesh, std::size_t target) {
    const auto [known, is_new] = targets_.try_emplace({mesh, target});
    if (is_new) known->second = moves_nothing(document_.root()["meshes"][mesh]["primitives"], target);
    return known->second;
  }
  [[nodiscard]] bool has_stopped() const { return budget_.has_run_out(); }

 private:
  bool moves_nothing(JsonRef primitives, std::size_t target) {
    for (const JsonRef primitive : primitives) {
      const JsonRef attributes = primitive["targets"][target];
      if (!attributes.is_object()) return false;
      for (const auto& [name, accessor] : distinct_members(attributes)) {
        if (!is_zero(accessor, name == "NORMAL" || name == "TANGENT" ? kDirectionRounding : kPositionRounding))
          return false;
      }
    }
    return primitives.size() > 0;
  }

  bool is_zero(JsonRef reference, double rounding) {
    std::optional<AccessorData> data = document_.accessor(reference).data;
    if (!data) return false;
    // Bounds that promise movement over data that has none mean that the data is lost, or is held by an extension.
    for (const char* bound : {"min", "max"}) {
      for (const JsonRef number : document_.root()["accessors"].at(reference.index())[bound]) {
        if (!budget_.spend(1) || std::abs(number.number().value_or(0)) > rounding) return false;
      }
    }
    if (data->sparse.count > 0 && data->first == nullptr) {
      data = AccessorData{data->format, data->sparse.count, data->sparse.values, data->format.element_stride(), {}};
    }
    return data->is_placeholder() || holds_only_zeros(*data, rounding);
  }

  bool holds_only_zeros(const AccessorData& data, double rounding) {
    AccessorReader reader(data);
    return visit_component_type(data.format.component, [&]<typename Component>(Component /*zero*/) {
      constexpr std::size_t kBlock = 1024;
      for (std::size_t first = 0; first < data.count; first += kBlock) {
        const std::size_t count = std::min(kBlock, data.count - first);
        const std::span numbers(reader.read<Component>(first, count), count * data.format.components());
        const auto is_small = [&](Component number) { return std::abs(static_cast<double>(number)) <= rounding; };
        if (!budget_.spend(numbers.size()) || !std::ranges::all_of(numbers, is_small)) return false;
      }
      return true;
    });
  }

  const Document& document_;
  StepBudget budget_{kMostNumbers};
  std::map<std::pair<std::size_t, std::size_t>, bool> targets_;
};

/// Gathers the presets that move nothing, and reports them once for each mesh.
class EmptyPresets {
 public:
  explicit EmptyPresets(RuleContext& context) : context_(context), targets_(context.document) {}

  /// A VRM 0.x bind names its mesh, and a VRM 1.0 bind names a node that shows it.
  void check(std::string_view name, JsonRef binds, bool binds_name_meshes) {
    // The neutral face is the mesh as it is, so VRoid Studio binds it to a target that may be empty.
    if (name == "neutral" || binds.size() == 0) return;
    const auto mesh_of = [&](JsonRef bind) {
      return (binds_name_meshes ? bind : context_.follow("nodes", bind["node"]))["mesh"].index();
    };
    for (const JsonRef bind : binds) {
      const auto mesh = mesh_of(bind);
      const auto target = bind["index"].index();
      if (!mesh || !target || !targets_.is_empty(*mesh, *target)) return;
    }
    by_mesh_[*mesh_of(binds[0])].emplace_back(name, binds);
  }

  void report() {
    for (const auto& [mesh, presets] : by_mesh_) {
      const JsonRef binds = presets.front().second;
      const std::size_t target = *binds[0]["index"].index();
      std::vector<std::string> others;
      for (const auto& preset : std::span(presets).subspan(1)) others.push_back(quote(preset.first));
      context_
          .report(Code::EXPRESSION_MORPH_EMPTY, binds, "it moves nothing, since {} of {} is all zeros{}",
                  label("morph target", context_.root["meshes"][mesh]["extras"]["targetNames"][target].text(), target),
                  context_.label_of("meshes", mesh), binds.size() > 1 ? ", as is each other that it is bound to" : "")
          .with_detail(others.empty() ? "" : "the same holds for " + listed(others, "and", kMostNamed))
          .with_count(presets.size())
          .with_nodes(nodes_showing(context_.rig(), mesh));
    }
    if (!targets_.has_stopped()) return;
    context_
        .report(Code::CHECK_SAMPLED, context_.root["meshes"],
                "there is too much morph data to read, so some expressions may be empty and not reported")
        .with_unchecked("the morph targets of some expressions");
  }

 private:
  RuleContext& context_;
  EmptyTargets targets_;
  /// Holds the name and the binds of each empty preset, under the mesh of its first bind.
  std::map<std::size_t, std::vector<std::pair<std::string_view, JsonRef>>> by_mesh_;
};

}  // namespace

std::vector<FaultyBind> binds_out_of_range(JsonRef root) {
  std::vector<FaultyBind> faulty;
  for (const char* kind : {"preset", "custom"}) {
    for (const auto& [name, expression] : distinct_members(root.extension("VRMC_vrm")["expressions"][kind])) {
      for (const JsonRef bind : expression["morphTargetBinds"]) {
        const double weight = bind["weight"].number().value_or(0);
        if (std::isfinite(weight) && (weight < -kWeightRounding || weight > 1 + kWeightRounding))
          faulty.push_back({name, bind});
      }
    }
  }
  return faulty;
}

void check_expression_binds(RuleContext& context) {
  const JsonRef expressions = context.root.extension("VRMC_vrm")["expressions"];
  check_weights(context);

  // A preset that also changes a material still shows.
  EmptyPresets empty(context);
  for (const auto& [name, preset] : distinct_members(expressions["preset"])) {
    if (preset["materialColorBinds"].size() + preset["textureTransformBinds"].size() == 0)
      empty.check(name, preset["morphTargetBinds"], /*binds_name_meshes=*/false);
  }
  for (const JsonRef group : context.root.extension("VRM")["blendShapeMaster"]["blendShapeGroups"]) {
    const std::string_view name = group["presetName"].text();
    if (!name.empty() && name != "unknown" && group["materialValues"].size() == 0)
      empty.check(name, group["binds"], /*binds_name_meshes=*/true);
  }
  empty.report();
}

}  // namespace rigcheck
