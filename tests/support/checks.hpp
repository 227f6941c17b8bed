#pragma once

#include <string>

#include "base/io/memory_files.hpp"
#include "ops/check.hpp"
#include "rig/rig.hpp"

namespace rigcheck::test {

/// Checks an asset that has no file beside it, on one thread and in this process.
inline CheckedAsset check_alone(std::string content, const CheckOptions& options = {}) {
  return check_asset(SharedBytes(std::move(content)), "asset.gltf", options, {MemoryFiles()});
}

}  // namespace rigcheck::test
