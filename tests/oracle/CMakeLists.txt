# Each *.test.mjs is one test. They need the npm packages: scripts/test installs them, as does `npm ci`.
find_program(RIGCHECK_NODE NAMES node nodejs)
if(NOT RIGCHECK_NODE)
  message(STATUS "Node.js was not found, so CTest will list the oracle tests as not run")
endif()

file(GLOB oracle_tests CONFIGURE_DEPENDS *.test.mjs)
foreach(script IN LISTS oracle_tests)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME oracle.${name} COMMAND ${RIGCHECK_NODE} ${script})
  set_tests_properties(oracle.${name} PROPERTIES
    ENVIRONMENT "RIGCHECK_BINARY=$<TARGET_FILE:gltf-rigcheck>;RIGCHECK_SHARED_DIR=${RIGCHECK_SHARED_DIR}"
    LABELS oracle
    SKIP_RETURN_CODE 77)
endforeach()
