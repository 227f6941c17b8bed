#pragma once

#include <memory>
#include <string>
#include <vector>

#include "gltf/views/key_kinds.hpp"
#include "rig/node_index.hpp"

namespace rigcheck {

/// Shared, since many channels use one accessor.
using SharedFloats = std::shared_ptr<const std::vector<float>>;

struct Channel {
  std::size_t index = 0;  ///< In the `channels` of its glTF animation.
  NodeIndex node = 0;
  Property property = Property::translation;
  Interpolation interpolation = Interpolation::linear;
  SharedFloats times;   ///< Seconds; at least one, finite and never decreasing.
  SharedFloats values;  ///< Finite, and laid out as in glTF: three or four to a key, times three for a spline.
};

/// The channels of one glTF animation that move nodes.
struct Clip {
  std::size_t animation = 0;  ///< Its index in the glTF `animations` array.
  std::string name;
  double duration = 0;  ///< Seconds, from 0 to the last key of any sampler, morph weights and materials included.
  std::vector<Channel> channels;
  std::size_t other_channels = 0;  ///< Those of morph weights, materials and the like.
  /// If a fault keeps the clip from being played, it has no channels, and the findings at these pointers say why.
  std::vector<std::string> faults = {};
  std::vector<std::size_t> accessors_over_limit = {};  ///< The keys in these accessors were too many to hold.
  std::size_t channels_over_limit = 0;                 ///< So many channels had too many keys to play.
};

}  // namespace rigcheck
