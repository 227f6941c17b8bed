#pragma once

#include <fmt/format.h>

#include "analysis/data/accessor_scan.hpp"
#include "gltf/document.hpp"

namespace rigcheck {

enum class DataRole : std::uint8_t { none, vertices, indices, bind_pose, key_times, key_values, image, other };

/// A content use is a place in the JSON that names an accessor and needs something of its content.
struct ContentUse {
  JsonRef at;
  std::size_t accessor = 0;
  Expectation expectation = Expectation::finite;
  std::size_t vertex_count = 0;  ///< Indices must stay below this. It is 0 if unknown, and for other data.
};

/// A skin use is a primitive whose joints and weights pair up, with the smallest skin that it is shown with.
struct SkinUse {
  JsonRef attributes;
  std::size_t sets = 0;
  std::size_t skin = 0;
  std::size_t mesh = 0;
  std::size_t primitive = 0;
  NamedMembers by_name{attributes};

  [[nodiscard]] JsonRef joints(std::size_t set) const { return by_name[fmt::format("JOINTS_{}", set)]; }
  [[nodiscard]] JsonRef weights(std::size_t set) const { return by_name[fmt::format("WEIGHTS_{}", set)]; }
};

/// Says what each accessor and buffer view of an asset is used for. Where there are several uses the first decides, and
/// "first" follows the order of the Khronos validator: sparse data, images, meshes, skins and then clips.
struct DataUses {
  struct OfAccessor {
    DataRole role = DataRole::none;
    /// Loaders read the declared bounds of positions and of key times, and of nothing else.
    bool bounds_are_read = false;
  };
  struct OfView {
    DataRole role = DataRole::none;
    JsonRef decided_by = {};  ///< This use gave the view its role. It is absent if the view's `target` did.
  };

  std::vector<OfAccessor> accessors;
  std::vector<OfView> views;
  std::vector<JsonRef> first_users;  ///< Findings name each accessor after this reference to it.
  std::vector<ContentUse> content;
  std::vector<SkinUse> skinning;
};

[[nodiscard]] DataUses find_data_uses(const Document& document);

/// Gives the role of a buffer view that holds an accessor with this role. Key times and values may share a view.
[[nodiscard]] constexpr DataRole view_role(DataRole role) {
  return role == DataRole::key_times || role == DataRole::key_values ? DataRole::other : role;
}

}  // namespace rigcheck
