#pragma once

#include <string>
#include <vector>

#include "base/floats.hpp"
#include "gltf/views/key_kinds.hpp"
#include "rig/node_index.hpp"

namespace rigcheck {

struct Channel {
  std::size_t index = 0;  ///< This is its place in the `channels` of its glTF animation.
  NodeIndex node = 0;
  Property property = Property::translation;
  Interpolation interpolation = Interpolation::linear;
  SharedFloats times;  ///< The times are in seconds. There is at least one, and they are finite and never decrease.
  /// The values are finite and laid out as in glTF: three or four to a key, and three times as many for a spline.
  SharedFloats values;
};

/// A clip holds those channels of one glTF animation that move nodes.
struct Clip {
  std::size_t animation = 0;  ///< This is its place in the glTF `animations` array.
  std::string name;
  /// The duration is in seconds, from 0 to the last key of any sampler, even one for morph weights or materials.
  double duration = 0;
  std::vector<Channel> channels;
  std::size_t other_channels = 0;  ///< This counts the channels for morph weights, materials and the like.
  /// If a fault keeps the clip from being played, it has no channels, and the findings at these pointers say why.
  std::vector<std::string> faults = {};
  std::vector<std::size_t> accessors_over_limit = {};  ///< The keys in these accessors were too many to hold.
  std::size_t channels_over_limit = 0;                 ///< This many channels had too many keys to play.
};

}  // namespace rigcheck
