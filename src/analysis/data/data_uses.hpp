#pragma once

#include <fmt/format.h>

#include "analysis/data/accessor_scan.hpp"
#include "gltf/document.hpp"

namespace rigcheck {

enum class DataRole : std::uint8_t { none, vertices, indices, bind_pose, key_times, key_values, image, other };

/// A place in the JSON that names an accessor, and needs something of its content.
struct ContentUse {
  JsonRef at;
  std::size_t accessor = 0;
  Expectation expectation = Expectation::finite;
  std::size_t vertex_count = 0;  ///< For indices; 0 if it is not known.
};

/// A primitive whose joints and weights pair up, and the smallest skin that it is shown with.
struct SkinUse {
  JsonRef attributes;
  std::size_t sets = 0;
  std::size_t skin = 0;

  [[nodiscard]] JsonRef joints(std::size_t set) const { return attributes[fmt::format("JOINTS_{}", set)]; }
  [[nodiscard]] JsonRef weights(std::size_t set) const { return attributes[fmt::format("WEIGHTS_{}", set)]; }
};

/// What each accessor and buffer view of an asset is used for. Where there are several uses the first decides, and
/// "first" follows the order of the Khronos validator: sparse data, images, meshes, skins and then clips.
struct DataUses {
  struct OfAccessor {
    DataRole role = DataRole::none;
    /// Loaders read the declared bounds of positions and of key times, and of nothing else.
    bool bounds_are_read = false;
  };
  struct OfView {
    DataRole role = DataRole::none;
    JsonRef decided_by = {};  ///< The use that gave the view its role. It is absent if the view's `target` did.
  };

  std::vector<OfAccessor> accessors;
  std::vector<OfView> views;
  std::vector<JsonRef> first_users;  ///< For each accessor, the reference to it that findings name it after.
  std::vector<ContentUse> content;
  std::vector<SkinUse> skinning;
};

[[nodiscard]] DataUses find_data_uses(const Document& document);

/// The role that a buffer view has when it holds an accessor with this role. Keys of both kinds may share a view.
[[nodiscard]] constexpr DataRole view_role(DataRole role) {
  return role == DataRole::key_times || role == DataRole::key_values ? DataRole::other : role;
}

}  // namespace rigcheck
