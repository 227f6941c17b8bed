// import/trackers/ reads recordings of the trackers that a person wears. A recording can be long, so its frames are
// parsed one at a time, and only their numbers are kept.
#pragma once

#include "base/io/file_reader.hpp"
#include "base/notes.hpp"
#include "rig/recording.hpp"

namespace rigcheck {

/// Reads a tracker recording for a wearer with these bones. Throws UsageError, with the frame and the cause, if the
/// file is faulty.
[[nodiscard]] Recording read_recording(const FileReader& files, const Path& path, const Humanoid& humanoid,
                                       Notes& notes);

}  // namespace rigcheck
