file(GLOB_RECURSE schema_files CONFIGURE_DEPENDS schema/files/*.json)
rigcheck_embed(${PROJECT_BINARY_DIR}/generated/schema_files.inc ${CMAKE_CURRENT_SOURCE_DIR}/schema/files ${schema_files})

rigcheck_bundle_viewer(${PROJECT_BINARY_DIR}/generated/viewer_files.inc)

file(GLOB profile_files CONFIGURE_DEPENDS policy/targets/built_in/*.toml)
rigcheck_embed(${PROJECT_BINARY_DIR}/generated/profile_files.inc ${CMAKE_CURRENT_SOURCE_DIR}/policy/targets/built_in ${profile_files})

# The library is built in two halves, so that each has the precompiled header that it needs: only the second uses Eigen.
file(GLOB_RECURSE document_sources CONFIGURE_DEPENDS base/*.cpp json/*.cpp findings/*.cpp gltf/*.cpp schema/*.cpp
  policy/*.cpp analysis/data/*.cpp rules/context.cpp rules/core/*.cpp)
add_library(rigcheck_document OBJECT ${document_sources})
target_include_directories(rigcheck_document PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR} PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(rigcheck_document PUBLIC rigcheck_dependencies)
target_precompile_headers(rigcheck_document PRIVATE
  <algorithm> <map> <optional> <string> <unordered_map> <vector> <fmt/format.h> <rapidjson/document.h>)
# A decoder that is left out is replaced by one that says so.
set_source_files_properties(gltf/codecs/draco_codec.cpp PROPERTIES COMPILE_DEFINITIONS RIGCHECK_DRACO=$<BOOL:${RIGCHECK_DRACO}>)
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS RIGCHECK_VERSION="${PROJECT_VERSION}")
# These loops see every byte of an asset's data.
set_source_files_properties(base/floats.cpp analysis/data/accessor_scan.cpp analysis/data/skin_scan.cpp
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3> SKIP_PRECOMPILE_HEADERS ON)

file(GLOB_RECURSE rig_sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE sources_of_any_platform CONFIGURE_DEPENDS platform/*.cpp)
list(REMOVE_ITEM rig_sources ${document_sources} ${sources_of_any_platform})
add_library(rigcheck STATIC ${rig_sources})
# These loops see every skinned vertex.
set_source_files_properties(analysis/skin/skin_vertices.cpp analysis/skin/weight_survey.cpp rules/skin/shared_places.cpp
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3> SKIP_PRECOMPILE_HEADERS ON)
# A change to the viewer then compiles nothing else.
set_source_files_properties(report/page/viewer_files.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
if(TARGET rigcheck_viewer)
  add_dependencies(rigcheck rigcheck_viewer)
endif()
target_link_libraries(rigcheck PUBLIC rigcheck_document)
target_include_directories(rigcheck PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_precompile_headers(rigcheck PRIVATE
  <algorithm> <map> <optional> <string> <unordered_map> <vector> <fmt/format.h> <rapidjson/document.h>
  <Eigen/Geometry>)

# The system is a library apart. The core does not link it, and so cannot come to depend on it unnoticed.
if(EMSCRIPTEN)
  set(system wasm)
elseif(WIN32)
  set(system windows)
else()
  set(system posix)
endif()
file(GLOB platform_sources CONFIGURE_DEPENDS platform/common/*.cpp platform/${system}/*.cpp)
if(RIGCHECK_SANITIZE)
  # A sanitizer has to see each `new` and `delete` itself.
  list(FILTER platform_sources EXCLUDE REGEX posix/heap.cpp)
endif()
add_library(rigcheck_platform STATIC ${platform_sources})
target_link_libraries(rigcheck_platform PUBLIC rigcheck)

rigcheck_join_by_folder(rigcheck_document rigcheck rigcheck_platform)
# These run for every frame. As one unit they are inlined into each other, and pass their numbers in registers.
set_source_files_properties(rig/pose.cpp solve/geometry.cpp solve/playback.cpp solve/constraints/constraints.cpp
  solve/constraints/order.cpp PROPERTIES UNITY_GROUP frame_maths)
# Where GCC inlines only one of `new` and `delete`, it takes them for a mismatch.
set_source_files_properties(platform/posix/heap.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
