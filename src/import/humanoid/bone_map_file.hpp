#pragma once

#include "base/io/file_reader.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

/// Reads a bone map such as `{"hips": "Pelvis", "spine": 4}`, which names each bone's node or gives its index. Throws
/// UsageError, with the place in the file, if the map is malformed or incomplete, or has a limb the wrong way round.
/// With `needs_only_hips`, as for a motion, any other bone may be left out.
[[nodiscard]] Humanoid read_bone_map(const FileReader& files, const Path& path, const Rig& rig, bool needs_only_hips);

}  // namespace rigcheck
