# Each *.test.mjs is one test. They need the npm packages: scripts/test installs them, as does `npm ci`.
find_program(RIGCHECK_NODE NAMES node nodejs)
if(NOT RIGCHECK_NODE)
  message(STATUS "Node.js was not found, so CTest will list the oracle tests as not run")
endif()

# The command line does not show skinned vertices, so this program does.
add_executable(skinned_vertices skinned_vertices.cpp)
target_link_libraries(skinned_vertices PRIVATE test_support)
target_precompile_headers(skinned_vertices REUSE_FROM test_support)

file(GLOB_RECURSE oracle_tests CONFIGURE_DEPENDS *.test.mjs)
foreach(script IN LISTS oracle_tests)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME oracle.${name} COMMAND ${RIGCHECK_NODE} ${script})
  set_tests_properties(oracle.${name} PROPERTIES
    ENVIRONMENT "${test_environment};RIGCHECK_SKINNER=$<TARGET_FILE:skinned_vertices>"
    LABELS oracle
    SKIP_RETURN_CODE 77)
endforeach()
