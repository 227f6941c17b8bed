// import/bvh/ reads a BVH motion capture. The text is first read as it is stated, and its faults become findings with a
// line and a column. The units and the up axis, which the format leaves open, are then measured from the frames. The
// Rig that is made of both plays in metres with Y up, so that nothing later has to know the format.
#pragma once

#include <optional>
#include <string>

#include "base/io/bytes.hpp"
#include "findings/finding.hpp"
#include "import/bvh/bvh_file.hpp"
#include "import/bvh/capture_space.hpp"

namespace rigcheck {

/// A capture is a BVH file that has been read and measured.
struct Capture {
  std::optional<BvhFile> file;  ///< The file is absent if an error keeps it from being played.
  CaptureSpace space = {};
};

/// Reads a BVH file in any Unicode encoding. Reading stops at the first error, and goes on after a warning.
[[nodiscard]] Capture read_capture(Bytes content, Findings& findings);

/// Says in one line what was measured, as in `Y is up, and the units are centimetres, which makes ...`.
[[nodiscard]] std::string measured_text(const CaptureSpace& space);

}  // namespace rigcheck
