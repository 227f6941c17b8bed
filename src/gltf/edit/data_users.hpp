#pragma once

#include <string>
#include <vector>

#include "gltf/document.hpp"

namespace rigcheck {

/// Says what a user needs a buffer view to be. Vertices and indices each have a `target`, and only vertices may have a
/// stride. An accessor that nothing uses can do with any view.
enum class ViewKind : std::uint8_t { vertices, indices, plain, any };

/// A reference is a place in the JSON that names an accessor.
struct AccessorReference {
  std::string pointer;
  ViewKind kind = ViewKind::plain;
};

/// A user is an object with a `bufferView`, such as an accessor, a part of its sparse data, an image or an extension.
struct ViewUser {
  std::string pointer;
  ViewKind kind = ViewKind::plain;
  std::optional<std::size_t> accessor = std::nullopt;  ///< This is set if the user is an accessor itself.
};

/// Lists all that relies on each piece of an asset's data, so that an edit for one user harms no other.
struct DataUsers {
  explicit DataUsers(const Document& document);

  std::vector<std::vector<AccessorReference>> of_accessor;
  std::vector<std::vector<ViewUser>> of_view;
  /// Says for each accessor whether anything else reads one of its bytes. Interleaved accessors need not.
  std::vector<bool> shares_bytes;
  /// Says for each accessor whether Draco or meshopt holds its data, whether or not that could be decoded.
  std::vector<bool> is_compressed;
};

}  // namespace rigcheck
