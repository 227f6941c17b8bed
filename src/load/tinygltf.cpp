// The one place where tinygltf is compiled. cmake/Dependencies.cmake sets its options.
#include <fstream>  // With TINYGLTF_NO_FS it leaves this out, but its writer still needs it.

#define TINYGLTF_IMPLEMENTATION
#include <tiny_gltf.h>
