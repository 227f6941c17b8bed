#pragma once

#include <map>

#include "ops/diff_rigs/meshes/mesh_changes.hpp"

namespace rigcheck::diffing {

/// Says which object of each top-level list is which, for whatever refers to one by its index. A list goes by its name
/// in glTF, such as "nodes".
class Objects {
 public:
  Objects(const Comparison& comparison, const MeshLinks& mesh_links, const Pairs& clip_pairs);

  /// Gives the index that an earlier object now has. In a list that is not matched, objects keep their indices.
  [[nodiscard]] std::optional<std::size_t> counterpart(std::string_view list, std::size_t index) const;
  /// Says whether a reference to `later` means what one to `earlier` did. It also does if equal objects were merged.
  [[nodiscard]] bool is_same(std::string_view list, std::size_t earlier, std::size_t later) const;
  /// Gives the links of the first node that showed a mesh of the earlier version.
  [[nodiscard]] std::span<const MeshLink> links_of_mesh(std::size_t mesh) const;
  [[nodiscard]] std::optional<std::size_t> mesh_of(const MeshLink& link) const;

  const Comparison& both;
  const MeshLinks& links;
  const Pairs& clips;

 private:
  /// Holds a list whose objects are known by name, and else by content.
  struct List {
    Pairs pairs;
    std::vector<Key> earlier = {};
    std::vector<Key> later = {};
  };

  void match_list(std::string_view name, const std::function<Key(const Version&, std::size_t)>& content_of);
  /// Gives a number that is the same for an object of either version and its partner.
  [[nodiscard]] Fingerprint identity(std::string_view list, const Version& version, JsonRef reference) const;

  std::map<std::string_view, List> lists_;
};

}  // namespace rigcheck::diffing
