set(RIGCHECK_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "External cases and corpus; their tests are skipped without it")
if(DEFINED ENV{RIGCHECK_SHARED_DIR})
  set(RIGCHECK_SHARED_DIR $ENV{RIGCHECK_SHARED_DIR})
endif()

# Tests spend their time in the library, so they are compiled for speed of compilation. A fuzzer cannot afford that, as
# the linker gives the library their copies of inline functions.
if(NOT RIGCHECK_FUZZ)
  add_compile_options(-O0)
endif()
# GoogleTest's assertions are if-else statements, so one under a plain `if` would be warned of.
add_compile_options(-Wno-dangling-else)
# Assertions name their files from the top of the checkout, so that checkouts can share what ccache holds.
add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC rigcheck rigcheck_platform GTest::gtest)
rigcheck_join_by_folder(test_support)
target_precompile_headers(test_support PRIVATE
  <filesystem> <random> <fmt/format.h> <gtest/gtest.h> <rapidjson/document.h> <Eigen/Geometry>)

set(test_environment
  RIGCHECK_BINARY=$<TARGET_FILE:gltf-rigcheck> RIGCHECK_SOURCE_DIR=${PROJECT_SOURCE_DIR}
  RIGCHECK_SHARED_DIR=${RIGCHECK_SHARED_DIR})

# One program for each folder that has *_test.cpp files. Suites named Shared* run as tests of their own, below.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
if(NOT RIGCHECK_DRACO)
  list(REMOVE_ITEM test_sources gltf/draco_test.cpp)
endif()
foreach(source IN LISTS test_sources)
  cmake_path(GET source PARENT_PATH folder)
  string(REPLACE / _ folder ${folder})
  if(NOT TARGET tests_${folder})
    add_executable(tests_${folder})
    target_link_libraries(tests_${folder} PRIVATE test_support GTest::gtest_main)
    target_precompile_headers(tests_${folder} REUSE_FROM test_support)
    add_dependencies(tests_${folder} gltf-rigcheck)
    add_test(NAME ${folder} COMMAND tests_${folder} --gtest_brief=1 --gtest_filter=-Shared*)
    set_tests_properties(${folder} PROPERTIES ENVIRONMENT "${test_environment}")
  endif()
  target_sources(tests_${folder} PRIVATE ${source})
  rigcheck_join_by_folder(tests_${folder})
endforeach()

target_sources(tests_layout PRIVATE layout/layout_check.cpp)
target_link_libraries(tests_api PRIVATE rigcheck_api)

string(COMPARE NOTEQUAL "${RIGCHECK_SANITIZE}" "" is_sanitized)
set_source_files_properties(cli/robustness/limits_test.cpp platform/files_test.cpp cli/robustness/memory_test.cpp
  PROPERTIES COMPILE_DEFINITIONS
  "RIGCHECK_SANITIZED=${is_sanitized};RIGCHECK_DRACO=$<BOOL:${RIGCHECK_DRACO}>")

# rigcheck_shared_test(NAME COMMAND...) runs in the shared folder, and shows as skipped when there is none.
function(rigcheck_shared_test name)
  add_test(NAME shared.${name} COMMAND sh -c "cd \"$0\" 2>/dev/null || exit 77; exec \"$@\"" ${RIGCHECK_SHARED_DIR} ${ARGN})
  set_tests_properties(shared.${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "${test_environment}")
endfunction()

foreach(group constraint-poses constraint-rules seats virtual-transforms everyday-files avatars look-at
              sitting trackers)
  rigcheck_shared_test(${group} python3 tools/run-cases $<TARGET_FILE:gltf-rigcheck> cases/${group})
endforeach()

rigcheck_shared_test(khronos-parity python3 tools/khronos-parity $<TARGET_FILE:gltf-rigcheck> corpus/khronos 99)
rigcheck_shared_test(khronos-more python3 tools/khronos-parity $<TARGET_FILE:gltf-rigcheck> corpus/khronos-more)
foreach(group faults skins clips avatars motions bones)
  rigcheck_shared_test(field-${group} python3 tools/run-cases $<TARGET_FILE:gltf-rigcheck> field/${group})
endforeach()
foreach(release 695d307)
  rigcheck_shared_test(release-${release} python3 tools/check-release $<TARGET_FILE:gltf-rigcheck> releases/${release})
endforeach()
rigcheck_shared_test(json-schema-suite $<TARGET_FILE:tests_schema> --gtest_filter=Shared*)

add_subdirectory(fuzz)
add_subdirectory(oracle)
