// policy/targets/ describes where an asset is going. A target is an engine or a studio's own budget, and a Profile says
// what it can take: its limits, its extensions and what it does to names. Profiles are TOML files. Those of the engines
// are in built_in/, and are read by the same code as a studio's.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/io/path.hpp"
#include "policy/targets/figure.hpp"

namespace rigcheck {

/// Says what an engine does with nodes that have the same name.
enum class Repeats : std::uint8_t {
  kept,
  numbered,           ///< It numbers them wherever they are in the file.
  numbered_siblings,  ///< It numbers those that have one parent, or are roots of one scene.
  numbered_children,  ///< It numbers those that have one parent.
  share_keys,         ///< It binds clips by the path of names from the root, and so takes such siblings for one node.
};

/// Says what an engine does to the name of a node that it imports.
struct Naming {
  std::string removed;   ///< It deletes each of these characters.
  std::string replaced;  ///< It puts an underscore for each of these characters.
  Repeats repeats = Repeats::kept;
  std::vector<std::string> suffixes;       ///< A name that ends in one of these words is an order to the importer.
  std::vector<std::string> mesh_suffixes;  ///< These words are orders only on a node that has a mesh.
};

struct Profile {
  struct ExtensionRule {
    std::string pattern;
    bool is_supported = false;
  };

  std::string title;  ///< Findings call the target by this name, such as "Godot 4.5".
  std::map<Figure, std::uint64_t> limits;
  /// The last rule that matches an extension decides. One that none matches is supported unless `lists_extensions` is
  /// set.
  std::vector<ExtensionRule> extension_rules;
  bool lists_extensions = false;
  Naming naming;
  std::optional<Naming> joint_naming;  ///< If this is set, it applies to the joints of skins in place of `naming`.
  /// Each text says where a limit or a table of the profile comes from, and is listed under its key.
  std::map<std::string, std::string, std::less<>> sources;
  std::vector<Path> files;  ///< The profile was read from these files. A built-in one has none.

  [[nodiscard]] bool supports(std::string_view extension) const;
  [[nodiscard]] std::optional<std::uint64_t> limit_on(Figure figure) const;
};

using SharedProfile = std::shared_ptr<const Profile>;

}  // namespace rigcheck
