// These repairs change which joints a vertex follows, and how strongly.
#include <set>

#include <fmt/format.h>

#include "analysis/data/data_scans.hpp"
#include "base/text/text.hpp"
#include "gltf/views/subjects.hpp"
#include "ops/repairs/planners.hpp"
#include "ops/repairs/primitives.hpp"
#include "ops/repairs/skin/neighbours.hpp"
#include "ops/repairs/skin/skin_shift.hpp"
#include "rules/target/lost_influences.hpp"

namespace rigcheck {
namespace {

using Sites = std::vector<const WeightSite*>;

/// Says what an unsafe repair did to the vertices of one site.
struct Reweighting {
  std::vector<std::size_t> vertices;
  Borrowed borrowed = {};
};

std::string vertices_text(std::size_t count) {
  return counted(count, "vertex", "vertices");
}

/// An unsafe repair has to know where the vertices are, and how the joints move them.
bool can_be_measured(RepairInput& input, const WeightSite& site) {
  const Primitive* primitive = primitive_at(input, site.primitives.front());
  return !site.has_other_skins && primitive != nullptr && !primitive->influence_sets.empty() &&
         input.analysis.rig().skins.at(site.skin).is_sound;
}

/// The scan has counted the faults already, and most sites have none that could put a vertex in doubt.
bool may_be_in_doubt(const Analysis& analysis, const WeightSite& site) {
  const DataScans& scans = analysis.data_scans();
  const SkinFaults& faults = scans.skinning[site.use];
  return faults.unbound.count > 0 ||
         std::ranges::any_of(faults.sets,
                             [](const auto& set) { return set.past_end.count + set.negative.count > 0; }) ||
         std::ranges::any_of(site.weights, [&](std::size_t accessor) {
           return scans.accessors[accessor]->faults(Expectation::finite).count > 0;
         });
}

Needs needs_of(RepairInput& input, const WeightSite& site, Code code) {
  Needs needs;
  if (!may_be_in_doubt(input.analysis, site)) {
    needs.add(Need::safe_repair);
    return needs;
  }
  const WeightTable table(input, site);
  const Need of_doubt = can_be_measured(input, site) ? Need::unsafe_repair : Need::more_than_we_know;
  for (std::size_t vertex = 0; vertex < table.vertices(); ++vertex) {
    if (table.has_fault(code, vertex)) needs.add(table.is_in_doubt(vertex) ? of_doubt : Need::safe_repair);
  }
  return needs;
}

std::string_view safe_wording(Code code) {
  switch (code) {
    case Code::ACCESSOR_JOINTS_INDEX_OOB:
      return "cleared the missing joints of {}, which had no weight";
    case Code::ACCESSOR_WEIGHTS_NEGATIVE:
      return "cleared the weights of {} that rounding had left below zero";
    case Code::ACCESSOR_JOINTS_INDEX_DUPLICATE:
      return "merged the repeated joints of {}";
    case Code::ACCESSOR_JOINTS_USED_ZERO_WEIGHT:
      return "cleared the joints that have no weight from {}";
    default:
      return "scaled the weights of {} to add up to 1";
  }
}

std::string_view unsafe_wording(Code code) {
  switch (code) {
    case Code::ACCESSOR_JOINTS_INDEX_OOB:
      return "dropped the weights that {} had for missing joints";
    case Code::ACCESSOR_WEIGHTS_NEGATIVE:
      return "dropped the negative weights of {}";
    case Code::ACCESSOR_INVALID_FLOAT:
      return "replaced the weights of {}, which were not finite";
    default:
      return "mended {} whose weights were missing or unusable";
  }
}

std::optional<Mending> tidy(Workshop& workshop, const WeightSite& site, Code code) {
  WeightTable table(workshop.input, site);
  std::size_t count = 0;
  for (std::size_t vertex = 0; vertex < table.vertices(); ++vertex) {
    if (!table.has_fault(code, vertex) || table.is_in_doubt(vertex)) continue;
    ++count;
    if (code == Code::ACCESSOR_JOINTS_USED_ZERO_WEIGHT) {
      for (Influence& influence : table.of(vertex)) influence.joint = influence.weight == 0 ? 0 : influence.joint;
    } else {
      table.clean(vertex);
      table.normalise(vertex);
    }
  }
  return mended_if(table.store(workshop), fmt::format(fmt::runtime(safe_wording(code)), vertices_text(count)));
}

/// Keeps what a vertex has left once its faulty weights are gone, if that is over `least`. The others borrow.
Borrowed keep_or_borrow(RepairInput& input, const WeightSite& site, WeightTable& table,
                        std::span<const std::size_t> vertices, double least) {
  std::vector<std::size_t> needy;
  for (const std::size_t vertex : vertices) {
    const bool is_finite = !table.has_fault(Code::ACCESSOR_INVALID_FLOAT, vertex);
    if (table.clean(vertex) > least && is_finite) {
      table.normalise(vertex);
    } else {
      needy.push_back(vertex);
    }
  }
  return borrow_weights(input, site, needy, table);
}

Reweighting settle_doubts(RepairInput& input, const WeightSite& site, WeightTable& table, Code code) {
  Reweighting done;
  for (std::size_t vertex = 0; vertex < table.vertices(); ++vertex) {
    if (table.is_in_doubt(vertex) && table.has_fault(code, vertex)) done.vertices.push_back(vertex);
  }
  done.borrowed = keep_or_borrow(input, site, table, done.vertices, 0);
  return done;
}

Reweighting release_strays(RepairInput& input, const WeightSite& site, WeightTable& table, Code code) {
  Reweighting done;
  const std::vector<NodeIndex>& joints = input.analysis.rig().skins[site.skin].joints;
  for (const auto& [vertex, node] : strays_of(input, site, code == Code::SKIN_VERTICES_LEFT_BEHIND)) {
    if (done.vertices.empty() || done.vertices.back() != vertex) done.vertices.push_back(vertex);
    for (Influence& influence : table.of(vertex)) {
      if (influence.joint < joints.size() && joints[influence.joint] == node) influence = {};
    }
  }
  // What the artist painted is a better guide than the neighbours, as long as it is most of the weight.
  done.borrowed = keep_or_borrow(input, site, table, done.vertices, 0.5);
  return done;
}

Reweighting keep_four(RepairInput& /*input*/, const WeightSite& /*site*/, WeightTable& table, Code /*code*/) {
  constexpr std::size_t kKept = 4;
  Reweighting done;
  for (std::size_t vertex = 0; vertex < table.vertices(); ++vertex) {
    const std::span<Influence> all = table.of(vertex);
    if (std::ranges::all_of(all.subspan(kKept), [](const Influence& each) { return each.weight == 0; }) ||
        table.clean(vertex) == 0)
      continue;
    table.assign(vertex, {all.begin(), all.end()}, kKept);
    done.vertices.push_back(vertex);
  }
  return done;
}

std::string borrowed_text(const Borrowed& borrowed, std::size_t total) {
  std::vector<std::string> parts;
  for (const auto& [count, source] : {std::pair{borrowed.from_neighbours, "neighbouring vertices"},
                                      {borrowed.from_nearest_vertex, "the nearest other part"},
                                      {borrowed.from_nearest_bone, "the nearest bone alone"}}) {
    if (count > 0)
      parts.push_back(fmt::format("from {}{}", source, count == total ? "" : fmt::format(" for {} of them", count)));
  }
  return parts.empty() ? "" : ", taking weights " + listed(parts);
}

struct Method {
  Reweighting (*change)(RepairInput&, const WeightSite&, WeightTable&, Code);
  std::string_view wording;  ///< This format string takes the number of vertices, with its noun.
  std::optional<std::size_t> sets_kept = std::nullopt;
};

std::string job_of(const WeightSite& site, Code code) {
  return fmt::format("{} of site {}", rule_of(code).code, site.index);
}

/// Makes one change of all that a method does to these sites.
Repair reweighting(Sites sites, Code code, const Method& method) {
  return [sites = std::move(sites), code, method](Workshop& workshop) {
    std::size_t count = 0;
    Borrowed borrowed;
    Effect largest;
    for (const WeightSite* site : sites) {
      if (workshop.has_new_poses || !workshop.is_first(job_of(*site, code))) continue;
      WeightTable table(workshop.input, *site);
      const Reweighting done = method.change(workshop.input, *site, table, code);
      if (done.vertices.empty()) continue;
      Effect effect = measure_shift(workshop.input, *site, table, done.vertices);
      if (!table.store(workshop, method.sets_kept)) continue;
      if (effect.metres > largest.metres) largest = std::move(effect);
      count += done.vertices.size();
      for (const auto source :
           {&Borrowed::from_neighbours, &Borrowed::from_nearest_vertex, &Borrowed::from_nearest_bone})
        borrowed.*source += done.borrowed.*source;
    }
    return mended_if(count > 0,
                     fmt::format(fmt::runtime(method.wording), vertices_text(count)) + borrowed_text(borrowed, count),
                     largest);
  };
}

/// Offers to use a method on those sites of the finding's mesh that it has work to do in.
Offer plan_for_mesh(const Fault& fault, const Method& method, const std::function<bool(const WeightSite&)>& has_work) {
  if (fault.finding.vertices.empty()) return {};
  const std::size_t mesh = fault.finding.vertices.front().mesh;
  std::set<const WeightSite*> sites;
  Offer offer;
  for (std::size_t i = 0; i < fault.root["meshes"][mesh]["primitives"].size(); ++i) {
    fault.input.spend(1);
    const WeightSite* site = weight_sites(fault.input).at(fmt::format("/meshes/{}/primitives/{}", mesh, i));
    if (site == nullptr || !can_be_measured(fault.input, *site) || !has_work(*site)) continue;
    if (site->is_compressed) offer.obstacle = kInCompressedData;
    if (!site->is_compressed) sites.insert(site);
  }
  if (!sites.empty()) offer.unsafe = reweighting({sites.begin(), sites.end()}, fault.finding.code, method);
  return offer;
}

/// Gives the sites that a finding at one of their attributes, or at the accessor of their weights, is about.
Sites sites_of(const Fault& fault) {
  const bool is_at_accessor = fault.is_at({"accessors", "*"});
  std::set<const WeightSite*> sites;
  for (const std::string& pointer :
       is_at_accessor ? fault.input.references(fault.index(1)) : std::vector{fault.finding.pointer}) {
    const WeightSite* site = pointer.starts_with("/meshes/") ? weight_sites(fault.input).at(pointer) : nullptr;
    if (site != nullptr && (!is_at_accessor || std::ranges::count(site->weights, fault.index(1)) > 0))
      sites.insert(site);
  }
  return {sites.begin(), sites.end()};
}

}  // namespace

Offer plan_weights(const Fault& fault) {
  const Sites sites = sites_of(fault);
  if (sites.empty()) return {};
  if (std::ranges::any_of(sites, &WeightSite::is_compressed)) return obstructed(kInCompressedData);
  const Code code = fault.finding.code;
  const auto needs = [&](const WeightSite* site) -> const Needs& {
    return fault.input.remember(job_of(*site, code), [&] { return needs_of(fault.input, *site, code); });
  };
  const auto repair = [&](Need need) -> Repair {
    if (need == Need::safe_repair) {
      return [site = sites.front(), code](Workshop& workshop) {
        return workshop.is_first(job_of(*site, code)) ? tidy(workshop, *site, code) : std::nullopt;
      };
    }
    Sites measurable = sites;
    std::erase_if(measurable, [&](const WeightSite* site) { return !needs(site).has(Need::unsafe_repair); });
    return reweighting(std::move(measurable), code, {settle_doubts, unsafe_wording(code)});
  };
  return needs(sites.front())
      .offer(repair, sites.front()->has_other_skins
                         ? "the mesh is shown with several skins, and a guess for one could harm another"
                         : "the mesh's positions or its skin cannot be read, so there are no neighbours to go by");
}

Offer plan_strays(const Fault& fault) {
  const bool stay_behind = fault.finding.code == Code::SKIN_VERTICES_LEFT_BEHIND;
  return plan_for_mesh(
      fault,
      {release_strays, stay_behind ? "freed {} from the joint that stays behind" : "freed {} from the far joint"},
      [&](const WeightSite& site) { return !strays_of(fault.input, site, stay_behind).empty(); });
}

Offer plan_four_influences(const Fault& fault) {
  if (fault.finding.cause != kOverFourInfluences) return {};
  return plan_for_mesh(fault, {keep_four, "kept the four strongest influences of {}", 1},
                       [](const WeightSite& site) { return site.joints.size() > 1; });
}

}  // namespace rigcheck
