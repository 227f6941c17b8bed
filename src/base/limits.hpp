#pragma once

#include <cstddef>

/// Bounds on what one asset may cost, each well above real use. docs/limits.md lists them.
namespace rigcheck::limits {

inline constexpr std::size_t kJsonDepth = 256;
inline constexpr std::size_t kJsonBytes = std::size_t{1} << 30;
/// An object takes 3 bytes to write and up to a kilobyte to check.
inline constexpr std::size_t kJsonObjects = 4'000'000;
inline constexpr std::size_t kJsonValues = 50'000'000;
/// Of the findings that count. A flood from one rule leaves every other rule its first few.
inline constexpr std::size_t kFindingsPerSeverity = 100'000;
inline constexpr std::size_t kFindingsOfEachRule = 1000;
/// Of one severity, in an asset whose baseline is being written.
inline constexpr std::size_t kFindingsToAccept = 1'000'000;
/// Of one accessor that has no buffer view, and so no file size to bound it.
inline constexpr std::size_t kUnbackedElements = 50'000'000;
/// Of all the compressed data of one asset, once it is decoded.
inline constexpr std::size_t kDecodedBytes = std::size_t{1} << 30;
/// For the process that decodes the Draco data of one asset.
inline constexpr std::size_t kDracoMemory = std::size_t{2} << 30;
inline constexpr std::size_t kDracoSeconds = 60;
/// Of an input that is a pipe or a device, and so may never end. No GLB is longer.
inline constexpr std::size_t kStreamedBytes = std::size_t{4} << 30;
/// The content checks read at most this much, plus the asset's own data so many times: accessors may overlap.
inline constexpr std::size_t kScannedBytes = std::size_t{1} << 30;
inline constexpr std::size_t kScansOfAllData = 8;
/// Numbers in all keyframes that are held in memory to play clips.
inline constexpr std::size_t kKeyframeNumbers = 250'000'000;
/// Channels may share keys, so they may play this many numbers, plus so many for each byte of the asset's data.
inline constexpr std::size_t kPlayedNumbers = 30'000'000;
inline constexpr std::size_t kPlayedNumbersPerByte = 2;
/// Inputs, or outputs, of one recording.
inline constexpr std::size_t kTrackers = 1000;
/// In one bake report.
inline constexpr std::size_t kFrames = 10'000'000;
/// Instants at which one clip is solved to fit keys.
inline constexpr std::size_t kFitSamples = 4'000'000;

}  // namespace rigcheck::limits
