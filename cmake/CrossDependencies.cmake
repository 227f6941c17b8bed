# A cross build has the same libraries as a native one. Those that are only headers come from this machine's packages,
# and the others are compiled from Debian's sources, which scripts/release fetches.
if(NOT EXISTS ${RIGCHECK_LIBRARY_SOURCES}/draco)
  message(FATAL_ERROR "A cross build needs RIGCHECK_LIBRARY_SOURCES; scripts/release sets it up")
endif()
enable_language(C)
set(sources ${RIGCHECK_LIBRARY_SOURCES})

# This machine's folder of headers also holds its C library, so the compiler is shown links to only what it needs.
set(headers ${PROJECT_BINARY_DIR}/library-headers)
file(MAKE_DIRECTORY ${headers}/draco)
foreach(name CLI eigen3 fast_float rapidjson tiny_gltf.h toml++)
  file(CREATE_LINK /usr/include/${name} ${headers}/${name} SYMBOLIC)
endforeach()

# These are the features that decoding needs, with the older bitstreams that Debian's library also reads.
set(draco_features POINT_CLOUD_COMPRESSION MESH_COMPRESSION NORMAL_ENCODING STANDARD_EDGEBREAKER PREDICTIVE_EDGEBREAKER
  BACKWARDS_COMPATIBILITY)
list(TRANSFORM draco_features REPLACE ".+" "#define DRACO_\\0_SUPPORTED\n")
string(JOIN "" draco_features ${draco_features})
file(CONFIGURE OUTPUT ${headers}/draco/draco_features.h CONTENT "${draco_features}")
foreach(folder attributes compression core mesh metadata point_cloud)
  file(GLOB_RECURSE found RELATIVE ${sources} ${sources}/draco/src/draco/${folder}/*.cc)
  list(APPEND draco_sources ${found})
endforeach()
list(FILTER draco_sources EXCLUDE REGEX "_test|encode|_builder|_cleanup|_stripifier|_equivalent|mesh_utils")
list(TRANSFORM draco_sources PREPEND ${sources}/)

# PCRE2 ships these three for builds that do not use its own scripts.
configure_file(${sources}/pcre2/src/config.h.generic ${PROJECT_BINARY_DIR}/pcre2/config.h COPYONLY)
configure_file(${sources}/pcre2/src/pcre2.h.generic ${headers}/pcre2.h COPYONLY)
configure_file(${sources}/pcre2/src/pcre2_chartables.c.dist ${PROJECT_BINARY_DIR}/pcre2/pcre2_chartables.c COPYONLY)
file(GLOB pcre2_sources ${sources}/pcre2/src/pcre2_*.c)
list(FILTER pcre2_sources EXCLUDE REGEX "_(dftables|fuzzsupport|jit_(match|misc|test)|printint|ucptables)\\.c$")
list(APPEND pcre2_sources ${PROJECT_BINARY_DIR}/pcre2/pcre2_chartables.c)
set_source_files_properties(${pcre2_sources} PROPERTIES
  COMPILE_DEFINITIONS "HAVE_CONFIG_H;PCRE2_CODE_UNIT_WIDTH=8;SUPPORT_UNICODE"
  INCLUDE_DIRECTORIES "${PROJECT_BINARY_DIR}/pcre2;${sources}/pcre2/src")

add_library(rigcheck_libraries STATIC
  ${draco_sources} ${pcre2_sources} ${sources}/fmt/src/format.cc ${sources}/utf8proc/utf8proc.c)
target_compile_options(rigcheck_libraries PRIVATE -w -O2)
target_compile_definitions(rigcheck_libraries PUBLIC PCRE2_STATIC UTF8PROC_STATIC)
target_include_directories(rigcheck_libraries SYSTEM PUBLIC ${headers} ${headers}/eigen3 ${headers}/rapidjson
  ${sources}/draco/src ${sources}/fmt/include ${sources}/utf8proc)
target_link_libraries(rigcheck_dependencies INTERFACE rigcheck_libraries)
