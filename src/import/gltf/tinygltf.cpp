// tinygltf is compiled here and nowhere else. cmake/Dependencies.cmake sets its options.
#include <fstream>  // With TINYGLTF_NO_FS tinygltf leaves this out, but its writer still needs it.

#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include "json/fwd.hpp"

// tinygltf has no option for an allocator, and the one that it names is slow and crashes when memory runs out. With
// ours, each document that it parses has a pool of its own. RapidJSON is included already, so the two macros below
// change only the names that tinygltf itself uses.
namespace rapidjson {
using ThrowingAllocator = rigcheck::JsonPool;
template <typename Encoding, typename Allocator>
using ThrowingDocument = GenericDocument<Encoding, Allocator, rigcheck::JsonAllocator>;
}  // namespace rapidjson

// NOLINTBEGIN(readability-identifier-naming)
#define CrtAllocator ThrowingAllocator
#define GenericDocument ThrowingDocument
// NOLINTEND(readability-identifier-naming)
#define TINYGLTF_NO_INCLUDE_RAPIDJSON
// Without this macro tinygltf catches std::bad_alloc, and calls the JSON faulty.
#define TINYGLTF_NOEXCEPTION
#define TINYGLTF_IMPLEMENTATION
#include <tiny_gltf.h>
