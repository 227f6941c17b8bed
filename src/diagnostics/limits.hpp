#pragma once

#include <cstddef>

/// Bounds on what one asset may cost, each well above real use. docs/limits.md lists them.
namespace rigcheck::limits {

inline constexpr std::size_t kJsonDepth = 256;
inline constexpr std::size_t kJsonBytes = std::size_t{1} << 30;
inline constexpr std::size_t kFindingsPerSeverity = 100'000;
/// Of one accessor that has no buffer view, and so no file size to bound it.
inline constexpr std::size_t kUnbackedElements = 50'000'000;
/// Numbers in all keyframes that are held in memory to play clips.
inline constexpr std::size_t kKeyframeNumbers = 250'000'000;
/// In one bake report.
inline constexpr std::size_t kFrames = 10'000'000;
/// Instants at which one clip is solved to fit keys.
inline constexpr std::size_t kFitSamples = 4'000'000;

}  // namespace rigcheck::limits
