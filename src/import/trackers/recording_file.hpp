#pragma once

#include "base/io/file_reader.hpp"
#include "base/notes.hpp"
#include "rig/recording.hpp"

namespace rigcheck {

/// Reads a tracker recording as a stream, for a wearer with these bones. Throws UsageError, with the frame and the
/// cause.
[[nodiscard]] Recording read_recording(const FileReader& files, const Path& path, const Humanoid& humanoid,
                                       Notes& notes);

}  // namespace rigcheck
