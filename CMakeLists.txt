cmake_minimum_required(VERSION 3.25)
project(gltf-rigcheck VERSION 0.1.0 DESCRIPTION "Validator and baker for rigged glTF" LANGUAGES CXX)

option(RIGCHECK_TESTS "Build the tests, when GoogleTest is installed" ON)
option(RIGCHECK_MESHOPT "Decode and check meshopt-compressed data" ON)
option(RIGCHECK_DRACO "Decode and check Draco-compressed meshes" ON)
option(RIGCHECK_STATIC "Link Draco, PCRE2 and utf8proc statically, for a quicker start" ON)
option(RIGCHECK_WERROR "Treat compiler warnings as errors" OFF)
set(RIGCHECK_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)

add_subdirectory(src)
add_subdirectory(cli)

if(RIGCHECK_TESTS)
  find_package(GTest)
  if(GTest_FOUND)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
