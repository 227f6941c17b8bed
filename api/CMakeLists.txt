file(GLOB api_sources CONFIGURE_DEPENDS *.cpp)
add_library(rigcheck_api STATIC EXCLUDE_FROM_ALL ${api_sources})
target_link_libraries(rigcheck_api PUBLIC rigcheck)
rigcheck_join_by_folder(rigcheck_api)
