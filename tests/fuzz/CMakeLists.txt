add_library(fuzz_support STATIC asset_targets.cpp motion_targets.cpp setting_targets.cpp promises.cpp seeds.cpp)
rigcheck_join_by_folder(fuzz_support)
target_link_libraries(fuzz_support PUBLIC rigcheck_api test_support)
target_precompile_headers(fuzz_support REUSE_FROM test_support)
target_link_libraries(tests_fuzz PRIVATE fuzz_support)

add_executable(write_seeds write_seeds.cpp)
target_link_libraries(write_seeds PRIVATE fuzz_support)

# Compiled in every build, so that it is checked with the rest; only Clang can link it.
add_library(fuzzer_entry OBJECT fuzzer.cpp json_mutator.cpp)
target_link_libraries(fuzzer_entry PUBLIC fuzz_support)
if(RIGCHECK_FUZZ)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzzer_entry)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
