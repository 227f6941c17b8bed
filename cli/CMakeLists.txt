file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS *.cpp)
add_executable(gltf-rigcheck ${cli_sources})
target_link_libraries(gltf-rigcheck PRIVATE rigcheck rigcheck_platform CLI11::CLI11)
set_target_properties(gltf-rigcheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(${PROJECT_SOURCE_DIR}/cmake/Install.cmake)
