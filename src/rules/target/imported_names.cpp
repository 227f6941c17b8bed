#include "rules/target/imported_names.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "base/text/text.hpp"
#include "gltf/views/channel_target.hpp"

namespace rigcheck {
namespace {

std::string respelt(std::string_view name, const Naming& naming) {
  std::string result;
  while (!name.empty()) {
    const std::size_t length = utf8_length(name);
    const std::string_view character = name.substr(0, std::max<std::size_t>(length, 1));
    const auto is_among = [&](std::string_view set) { return length > 0 && set.find(character) != set.npos; };
    if (!is_among(naming.removed)) result += is_among(naming.replaced) ? "_" : character;
    name.remove_prefix(character.size());
  }
  return result;
}

/// Finds the word that ends a name after a hyphen, an underscore or a dollar sign, in any letter case. The number that
/// a 3D tool adds to a copy may follow it.
std::optional<std::string> suffix_among(std::string_view name, const std::vector<std::string>& suffixes) {
  if (suffixes.empty()) return std::nullopt;
  name = name.substr(0, name.find_last_not_of("0123456789_ ") + 1);
  const std::size_t separator = name.find_last_of("-_$");
  if (separator == name.npos || std::ranges::count(suffixes, lower_case(name.substr(separator + 1))) == 0)
    return std::nullopt;
  return std::string(name.substr(separator));
}

class NameImport {
 public:
  NameImport(JsonRef root, const NodeTree& tree, const Profile& target)
      : root_(root), nodes_(root["nodes"]), tree_(tree), target_(target), is_joint_(listed_joint_flags(root)) {
    find_families();
  }

  std::map<NameEffect, AffectedNodes> run() {
    for (std::size_t node = 0; node < tree_.size(); ++node) {
      const std::string_view name = nodes_[node]["name"].text();
      names_.push_back(respelt(name, naming_of(node)));
      if (name.empty()) continue;
      if (names_[node] != name) note(NameEffect::respelt, node, names_[node]);
      if (is_numbered(node)) note(NameEffect::numbered, node);
      if (const auto suffix = obeyed_suffix(node)) note(NameEffect::obeyed, node, *suffix);
    }
    const auto shares_keys = [](const Naming& naming) { return naming.repeats == Repeats::share_keys; };
    if (shares_keys(target_.naming) || (target_.joint_naming && shares_keys(*target_.joint_naming))) find_shared_keys();
    return std::move(effects_);
  }

 private:
  [[nodiscard]] const Naming& naming_of(std::size_t node) const {
    return is_joint_[node] && target_.joint_naming ? *target_.joint_naming : target_.naming;
  }

  void note(NameEffect effect, std::size_t node, const std::string& example = "") {
    AffectedNodes& affected = effects_[effect];
    if (affected.nodes.empty()) affected.example = example;
    affected.nodes.push_back(node);
  }

  /// Siblings get the same number. It is their parent's index, or one past all those for the roots of a scene.
  void find_families() {
    for (std::size_t node = 0; node < tree_.size(); ++node) families_.push_back(tree_.parent(node));
    const JsonRef scenes = root_["scenes"];
    for (std::size_t scene = 0; scene < scenes.size(); ++scene) {
      for (const JsonRef entry : scenes[scene]["nodes"]) {
        const auto node = entry.index_below(tree_.size());
        if (node && !families_[*node]) families_[*node] = tree_.size() + scene;
      }
    }
  }

  /// Takes the node's name, and says whether an earlier node had taken it.
  bool is_numbered(std::size_t node) {
    const Repeats repeats = naming_of(node).repeats;
    if (repeats == Repeats::numbered) return !names_taken_.emplace(std::nullopt, names_[node]).second;
    const bool counts_siblings = (repeats == Repeats::numbered_siblings && families_[node]) ||
                                 (repeats == Repeats::numbered_children && tree_.parent(node));
    return counts_siblings && !names_taken_.emplace(families_[node], names_[node]).second;
  }

  [[nodiscard]] std::optional<std::string> obeyed_suffix(std::size_t node) const {
    const Naming& naming = naming_of(node);
    if (auto suffix = suffix_among(names_[node], naming.suffixes)) return suffix;
    return nodes_[node]["mesh"] ? suffix_among(names_[node], naming.mesh_suffixes) : std::nullopt;
  }

  /// Nodes are taken for one if the same names lead to them from a scene. That matters only if a clip moves one of
  /// them.
  void find_shared_keys() {
    std::vector<std::size_t> taken_for(tree_.size());
    std::map<std::pair<std::size_t, std::string_view>, std::size_t> first_at_path;
    for (const std::size_t node : tree_.parents_first()) {
      taken_for[node] = node;
      if (names_[node].empty() || !families_[node] || naming_of(node).repeats != Repeats::share_keys) continue;
      const std::size_t above = tree_.parent(node) ? taken_for[*tree_.parent(node)] : *families_[node];
      taken_for[node] = first_at_path.try_emplace({above, names_[node]}, node).first->second;
    }
    std::vector<bool> is_keyed(tree_.size());
    for (const JsonRef clip : root_["animations"]) {
      for (const JsonRef channel : clip["channels"]) {
        const auto keyed = channel_target(channel);
        if (keyed && keyed->node < tree_.size()) is_keyed[taken_for[keyed->node]] = true;
      }
    }
    for (std::size_t node = 0; node < tree_.size(); ++node) {
      if (taken_for[node] != node && is_keyed[taken_for[node]]) note(NameEffect::shares_keys, node);
    }
  }

  JsonRef root_;
  JsonRef nodes_;
  const NodeTree& tree_;
  const Profile& target_;
  std::vector<bool> is_joint_;
  std::vector<std::optional<std::size_t>> families_;  ///< A root that is in no scene has no family.
  std::vector<std::string> names_;                    ///< Each node's name is here as the engine spells it.
  /// A name is taken within a family, or with no family in the whole file.
  std::set<std::pair<std::optional<std::size_t>, std::string>> names_taken_;
  std::map<NameEffect, AffectedNodes> effects_;
};

}  // namespace

std::map<NameEffect, AffectedNodes> import_names(JsonRef root, const NodeTree& tree, const Profile& target) {
  return NameImport(root, tree, target).run();
}

}  // namespace rigcheck
