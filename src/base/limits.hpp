#pragma once

#include <cstddef>

/// These limits bound what one asset may cost, and each is well above real use. docs/limits.md lists them.
namespace rigcheck::limits {

/// Marks a limit that a small file can reach. A fuzzer gets a small part of it, so that each input stays quick.
constexpr std::size_t bulk(std::size_t limit) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  return limit / 2000;
#else
  return limit;
#endif
}

inline constexpr std::size_t kJsonDepth = 256;
inline constexpr std::size_t kJsonBytes = std::size_t{1} << 30;
/// An object takes 3 bytes to write and up to a kilobyte to check.
inline constexpr std::size_t kJsonObjects = 4'000'000;
inline constexpr std::size_t kJsonValues = 50'000'000;
/// Only findings that are reported count towards these two. After a flood from one rule, every other rule still keeps
/// its first few.
inline constexpr std::size_t kFindingsPerSeverity = 100'000;
inline constexpr std::size_t kFindingsOfEachRule = 1000;
/// An asset whose baseline is being written may have this many findings of each severity.
inline constexpr std::size_t kFindingsToAccept = 1'000'000;
/// An accessor with no buffer view has no file size to bound it, so it may have only this many elements.
inline constexpr std::size_t kUnbackedElements = bulk(50'000'000);
/// All the compressed data of one asset may decode to this many bytes.
inline constexpr std::size_t kDecodedBytes = bulk(std::size_t{1} << 30);
/// The worker that decodes the Draco data of one asset gets this many bytes of memory and this much time.
inline constexpr std::size_t kDracoMemory = std::size_t{2} << 30;
inline constexpr std::size_t kDracoSeconds = 60;
/// A pipe or a device may never end, so reading one stops at this length. No GLB is longer.
inline constexpr std::size_t kStreamedBytes = std::size_t{4} << 30;
/// Accessors may overlap, so the content checks read at most this much, plus so many times the asset's own data.
inline constexpr std::size_t kScannedBytes = bulk(std::size_t{1} << 30);
inline constexpr std::size_t kScansOfAllData = 8;
/// An image may have this many chunks, segments or levels before its pixels.
inline constexpr std::size_t kImageHeaderParts = 4096;
/// The keyframes that are held in memory to play clips may have this many numbers in all.
inline constexpr std::size_t kKeyframeNumbers = bulk(250'000'000);
/// Channels may share keys, so they may play this many numbers, plus so many for each byte of the asset's data.
inline constexpr std::size_t kPlayedNumbers = bulk(30'000'000);
inline constexpr std::size_t kPlayedNumbersPerByte = 2;
/// A rule that plays clips may work out this many transforms in all, plus so many for each key.
inline constexpr std::size_t kPlayedSteps = bulk(20'000'000);
inline constexpr std::size_t kPlayedStepsPerKey = 64;
/// Meshes may share data, so the skin checks visit this many vertices and triangles, plus one for each byte of data.
inline constexpr std::size_t kSkinnedVertices = bulk(4'000'000);
/// The checks for stray vertices and for seams start from a sample if they would have to compare more than this many.
inline constexpr std::size_t kVerticesWithoutSampling = 250'000;
/// To find where loose parts lie, the skin checks may compare a part with a joint this many times.
inline constexpr std::size_t kLooseTests = bulk(20'000'000);
/// In one mesh, this many pairs of joints that share vertices are watched for a collapse.
inline constexpr std::size_t kBlendedPairs = 4096;
/// A finding lists at most this many of the vertices that it is about.
inline constexpr std::size_t kSampledVertices = 32;
/// A finding about the names that an engine changes lists at most this many of the nodes.
inline constexpr std::size_t kRenamedNodes = 256;
/// A dotted key in a configuration or a profile may have this many parts.
inline constexpr std::size_t kTomlKeyParts = 16;
/// A chain of profiles that extend one another may have this many files.
inline constexpr std::size_t kProfileChain = 16;
/// One recording may have this many trackers among its inputs, and as many among its outputs.
inline constexpr std::size_t kTrackers = 1000;
/// A BVH file may have this many joints, and this many numbers in its frames.
inline constexpr std::size_t kBvhJoints = 10'000;
inline constexpr std::size_t kBvhNumbers = 100'000'000;
/// To bake springs, the bones may take this many steps in all the clips of one bake.
inline constexpr std::size_t kSpringSteps = bulk(50'000'000);
/// The feet of one take are followed at this many instants.
inline constexpr std::size_t kFootSamples = bulk(250'000);
/// A skeleton's shape is searched for a humanoid only if it has at most this many joints.
inline constexpr std::size_t kSearchedJoints = 5000;
/// In one round, repairs may read this many numbers, plus so many for each byte of the asset's data.
inline constexpr std::size_t kRepairedNumbers = bulk(64'000'000);
inline constexpr std::size_t kRepairedNumbersPerByte = 2;
/// To mend one asset, it may be saved and checked this many times.
inline constexpr std::size_t kRepairChecks = 400;
/// One bake report may have this many frames.
inline constexpr std::size_t kFrames = bulk(10'000'000);
/// To fit keys, one clip may be solved at this many instants.
inline constexpr std::size_t kFitSamples = bulk(4'000'000);

}  // namespace rigcheck::limits
