# Each *.test.mjs is one test. They need the npm packages: scripts/test installs them, as does `npm ci`.
find_program(RIGCHECK_NODE NAMES node nodejs)
if(NOT RIGCHECK_NODE)
  message(STATUS "Node.js was not found, so CTest will list the oracle tests as not run")
endif()

# The command line shows neither skinned vertices nor decoded data, so these programs do.
foreach(program skinned_vertices decoded_views)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE test_support)
  target_precompile_headers(${program} REUSE_FROM test_support)
endforeach()

file(GLOB_RECURSE oracle_tests CONFIGURE_DEPENDS *.test.mjs)
foreach(script IN LISTS oracle_tests)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME oracle.${name} COMMAND ${RIGCHECK_NODE} ${script})
  set_tests_properties(oracle.${name} PROPERTIES
    ENVIRONMENT "${test_environment};RIGCHECK_SKINNER=$<TARGET_FILE:skinned_vertices>;RIGCHECK_DECODER=$<TARGET_FILE:decoded_views>"
    LABELS oracle
    SKIP_RETURN_CODE 77)
endforeach()
