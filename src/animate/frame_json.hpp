#pragma once

#include <span>
#include <string>

#include "animate/pipeline.hpp"

/// These functions write the JSON that the report and the baked asset share. Each appends one value to `out`.
namespace rigcheck {

/// Appends the translation, rotation and scale, and also a `matrix` if the transform is sheared.
void append_world(std::string& out, const Affine& world);
void append_seat(std::string& out, const Rig& rig, const Frame& frame, std::size_t seat);
void append_virtual_transforms(std::string& out, const Rig& rig, const Frame& frame);
void append_frame(std::string& out, const Rig& rig, const Frame& frame, std::span<const NodeIndex> nodes);

}  // namespace rigcheck
