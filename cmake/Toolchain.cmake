set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# -O3 doubles the time that Eigen takes to compile; the files with hot loops ask for it themselves.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Fused multiply-adds would make baked bytes differ between processors.
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -ffp-contract=off)
# Nothing reads errno after maths, and setting it puts a call behind every square root.
add_compile_options(-fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  # RapidJSON 1.1.0 has a member that cannot compile, which Clang 19 refuses even though nothing uses it.
  add_compile_options(-fdelayed-template-parsing -Wno-delayed-template-parsing-in-cxx20 -Wno-sign-conversion)
  # Without this, ccache cannot reuse a precompiled header.
  add_compile_options("SHELL:-Xclang -fno-pch-timestamp")
endif()
if(EMSCRIPTEN)
  # The module has 64-bit sizes, as the code expects. packaging/CMakeLists.txt lowers it to the memory that browsers have.
  add_compile_options(-fwasm-exceptions -msimd128)
elseif(MINGW)
  add_link_options(-static -s -Wl,--no-insert-timestamp -Wl,--stack,8388608)
endif()
if(RIGCHECK_WERROR)
  add_compile_options(-Werror)
endif()
if(RIGCHECK_SANITIZE)
  add_compile_options(-fsanitize=${RIGCHECK_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${RIGCHECK_SANITIZE})
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    add_compile_options(-fsanitize-ignorelist=${CMAKE_CURRENT_LIST_DIR}/sanitizer-ignores.txt)
  endif()
endif()
if(RIGCHECK_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
endif()

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # These settings let precompiled headers be cached, and checkouts in different folders share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
      CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE_PROGRAM})
endif()
