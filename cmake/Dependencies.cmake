add_library(rigcheck_dependencies INTERFACE)
target_compile_definitions(rigcheck_dependencies INTERFACE
  # Three- and four-element maths gains nothing from packets, which add a third to the compile time.
  EIGEN_DONT_VECTORIZE
  TINYGLTF_USE_RAPIDJSON TINYGLTF_USE_RAPIDJSON_CRTALLOCATOR TINYGLTF_NO_FS
  TINYGLTF_NO_STB_IMAGE TINYGLTF_NO_STB_IMAGE_WRITE TINYGLTF_NO_EXTERNAL_IMAGE)
if(CMAKE_CROSSCOMPILING)
  include(${CMAKE_CURRENT_LIST_DIR}/CrossDependencies.cmake)
  return()
endif()

find_package(Threads REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt 9 REQUIRED)
find_package(CLI11 2 REQUIRED)
find_package(RapidJSON REQUIRED)
find_package(TinyGLTF REQUIRED)
if(RIGCHECK_STATIC AND NOT RIGCHECK_SANITIZE)
  list(PREPEND CMAKE_FIND_LIBRARY_SUFFIXES .a)
endif()
find_library(PCRE2_LIBRARY pcre2-8 REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
# Used as headers: the shared library would be loaded by every run, and most have no configuration.
find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

# Only the headers of tinygltf are used: the packaged library is built with another JSON back end and with stb.
find_path(TINYGLTF_INCLUDE_DIR tiny_gltf.h REQUIRED)
find_path(RAPIDJSON_HEADER_DIR prettywriter.h HINTS ${RAPIDJSON_INCLUDE_DIRS} PATH_SUFFIXES rapidjson REQUIRED)

target_link_libraries(rigcheck_dependencies INTERFACE Eigen3::Eigen CLI11::CLI11 Threads::Threads ${PCRE2_LIBRARY}
  ${UTF8PROC_LIBRARY} $<$<NOT:$<BOOL:$<TARGET_PROPERTY:RIGCHECK_HAS_OWN_FMT>>>:fmt::fmt>)
target_include_directories(rigcheck_dependencies SYSTEM INTERFACE
  ${RAPIDJSON_INCLUDE_DIRS} ${RAPIDJSON_HEADER_DIR} ${TINYGLTF_INCLUDE_DIR} ${TOML_INCLUDE_DIR} ${FAST_FLOAT_INCLUDE_DIR})

if(RIGCHECK_DRACO)
  find_package(draco REQUIRED)
  find_library(DRACO_LIBRARY draco REQUIRED)
  target_include_directories(rigcheck_dependencies SYSTEM INTERFACE
    $<TARGET_PROPERTY:draco::draco,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(rigcheck_dependencies INTERFACE ${DRACO_LIBRARY})
endif()
