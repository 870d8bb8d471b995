# libFuzzer's targets. They link the libraries of the program as this build has them, so the fuzzers
# add only these small files to it. scripts/gate/fuzz.sh runs them.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "BESSELIA_FUZZERS needs Clang")
endif()

# Only the code that reads input guides the search. The numerical code stays fast.
foreach(reader validation_each_point validation_once reports)
  target_compile_options(besselia_${reader} PRIVATE -fsanitize=fuzzer-no-link
    -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/unchecked.txt)
endforeach()
target_link_options(besselia_validation INTERFACE -fsanitize=fuzzer-no-link)

add_library(fuzz_harness OBJECT harness.cpp)
besselia_configure(fuzz_harness)
target_link_libraries(fuzz_harness PUBLIC besselia::reports fmt::fmt nlohmann_json::nlohmann_json Boost::headers)

add_custom_target(fuzzers)
foreach(input numbers tables replies summaries shards)
  add_executable(fuzz_${input} EXCLUDE_FROM_ALL ${input}.cpp)
  besselia_configure(fuzz_${input})
  target_compile_options(fuzz_${input} PRIVATE -O0)
  target_link_libraries(fuzz_${input} PRIVATE fuzz_harness)
  target_link_options(fuzz_${input} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${input})
endforeach()
