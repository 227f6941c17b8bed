if(EMSCRIPTEN)
  # The module has none of Emscripten's JavaScript, since packaging/npm is its host. The stack comes first in the memory,
  # so that running out of it is a trap and spoils no data. Only -O1 keeps Emscripten's old wasm-opt from running.
  add_executable(rigcheck_module wasm/exports.cpp)
  set_target_properties(rigcheck_module PROPERTIES OUTPUT_NAME wide SUFFIX .wasm)
  target_link_libraries(rigcheck_module PRIVATE rigcheck_cli rigcheck_api)
  target_link_options(rigcheck_module PRIVATE -O1 -fwasm-exceptions --no-entry -sSTANDALONE_WASM
    -sIMPORTED_MEMORY -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=16MB -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=8MB
    -sERROR_ON_UNDEFINED_SYMBOLS=0 -Wl,--stack-first -Wl,--wrap=emscripten_resize_heap)

  # This takes npm's Binaryen, since conda-forge's (121) leaves some vector loads unlowered and Debian's is older still.
  # Optimising here would take minutes, to save a twentieth of the size.
  set(features memory64 simd exception-handling bulk-memory sign-ext nontrapping-float-to-int reference-types multivalue
    mutable-globals)
  list(TRANSFORM features PREPEND --enable-)
  set(module ${PROJECT_BINARY_DIR}/gltf-rigcheck.wasm)
  add_custom_command(OUTPUT ${module} DEPENDS rigcheck_module VERBATIM
    COMMAND ${PROJECT_SOURCE_DIR}/node_modules/.bin/wasm-opt ${features} --memory64-lowering --strip-debug
      $<TARGET_FILE:rigcheck_module> -o ${module})
  add_custom_target(gltf-rigcheck ALL DEPENDS ${module})
elseif(WIN32)
  # With this, scripts/lint compiles the code that only Windows has, and need not build the rest.
  file(GLOB windows_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/platform/windows/*.cpp)
  add_library(rigcheck_windows_sources OBJECT EXCLUDE_FROM_ALL ${windows_sources})
  target_include_directories(rigcheck_windows_sources PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_include_directories(rigcheck_windows_sources SYSTEM PRIVATE
    $<TARGET_PROPERTY:rigcheck_libraries,INTERFACE_INCLUDE_DIRECTORIES>)
  rigcheck_join_by_folder(rigcheck_windows_sources)
else()
  # Nothing links these. They are in the build so that the linter is told how to read them.
  file(GLOB wasm_sources CONFIGURE_DEPENDS wasm/*.cpp ${PROJECT_SOURCE_DIR}/src/platform/wasm/*.cpp)
  add_library(rigcheck_wasm_sources OBJECT EXCLUDE_FROM_ALL ${wasm_sources})
  target_link_libraries(rigcheck_wasm_sources PRIVATE rigcheck)
  rigcheck_join_by_folder(rigcheck_wasm_sources)

  if(EXISTS ${RIGCHECK_LIBRARY_SOURCES}/fmt)
    # Debian has no static fmt, so this program takes its one source file. Everything else is shared with the build.
    add_executable(gltf-rigcheck-static EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/cli/main.cpp
      ${RIGCHECK_LIBRARY_SOURCES}/fmt/src/format.cc)
    target_link_libraries(gltf-rigcheck-static PRIVATE rigcheck_cli)
    target_link_options(gltf-rigcheck-static PRIVATE -static -s)
    set_target_properties(gltf-rigcheck-static PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
      RIGCHECK_HAS_OWN_FMT ON)
  endif()
endif()
