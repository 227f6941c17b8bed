#include "ops/repairs/skin/weight_sites.hpp"

#include <algorithm>
#include <set>

#include "analysis/data/data_scans.hpp"
#include "analysis/data/data_uses.hpp"
#include "ops/repairs/primitives.hpp"

namespace rigcheck {
namespace {

WeightSites find_sites(RepairInput& input) {
  const std::vector<SkinUse>& uses = input.analysis.data_uses().skinning;
  std::map<std::optional<std::size_t>, std::set<std::size_t>> skins_of_mesh;
  for (const JsonRef node : input.root["nodes"]) {
    if (const auto skin = node["skin"].index()) skins_of_mesh[node["mesh"].index()].insert(*skin);
  }

  WeightSites sites;
  std::map<std::vector<std::optional<std::size_t>>, std::size_t> known;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    // The scan has an entry for each set only if all of them are sound in their form.
    if (input.analysis.data_scans().skinning[i].sets.empty()) continue;
    const SkinUse& use = uses[i];
    WeightSite site{sites.all.size(), i, use.mesh, use.skin, {}, {}, {}};
    std::vector<std::optional<std::size_t>> key{use.skin, use.attributes["POSITION"].index()};
    for (std::size_t set = 0; set < use.sets; ++set) {
      site.joints.push_back(use.joints(set).index().value());
      site.weights.push_back(use.weights(set).index().value());
      for (const std::size_t accessor : {site.joints.back(), site.weights.back()}) {
        key.emplace_back(accessor);
        site.is_compressed |= input.users().is_compressed[accessor];
      }
    }
    const bool has_other_skins = skins_of_mesh[site.mesh].size() > 1;
    const auto [entry, is_new] = known.try_emplace(std::move(key), sites.all.size());
    if (is_new) sites.all.push_back(std::move(site));
    sites.all[entry->second].has_other_skins |= has_other_skins;
    const std::string primitive = fmt::format("/meshes/{}/primitives/{}", use.mesh, use.primitive);
    sites.all[entry->second].primitives.push_back(primitive);
    sites.of_primitive.emplace(primitive, entry->second);
  }
  return sites;
}

}  // namespace

const WeightSite* WeightSites::at(std::string_view pointer) const {
  const auto found = of_primitive.find(primitive_pointer(pointer));
  return found == of_primitive.end() ? nullptr : &all[found->second];
}

const WeightSites& weight_sites(RepairInput& input) {
  return input.remember("weight sites", [&] { return find_sites(input); });
}

}  // namespace rigcheck
