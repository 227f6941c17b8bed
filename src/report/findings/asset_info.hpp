#pragma once

#include <string>

#include "analysis/analysis.hpp"
#include "json/write/builder.hpp"

namespace rigcheck {

/// Gives the `info` object of a JSON report. For glTF it is filled as the Khronos validator fills it.
[[nodiscard]] std::string asset_info_json(const Analysis& analysis);

/// Writes the member `bvh` into a JSON object that the caller has opened, unless the capture cannot be played.
void write_capture(JsonBuilder& out, const Capture& capture);

}  // namespace rigcheck
