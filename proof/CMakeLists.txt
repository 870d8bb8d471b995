include(review.cmake)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${reviewed_files})
file(CONFIGURE OUTPUT generated/unreviewed_sources.hpp @ONLY CONTENT [[
#pragma once
#include <string_view>
inline constexpr std::string_view unreviewed_sources = "@unreviewed_sources@";
]])

file(GLOB sources CONFIGURE_DEPENDS src/*/*.cpp)
besselia_library(proof ${sources})
besselia_group(besselia_proof all ${sources})
# A file with options of its own stays out of the groups.
set_source_files_properties(src/engine/side_by_side.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread)
target_include_directories(besselia_proof PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
# The assertions of core/ speak of single numbers. The contracts check the same of boxes.
target_compile_definitions(besselia_proof PRIVATE NDEBUG)
target_compile_options(besselia_proof PRIVATE $<$<CONFIG:Release>:-O2>)
target_link_libraries(besselia_proof PUBLIC besselia::core PRIVATE besselia::reference TBB::tbb)

besselia_tests(proof besselia::reference TBB::tbb)
if(BESSELIA_TESTS)
  target_compile_definitions(proof_tests PRIVATE NDEBUG)

  add_test(NAME Proof.HashesAllThatACallReads COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/hashed_sources.sh
    ${CMAKE_CXX_COMPILER} ${PROJECT_SOURCE_DIR})

  # The prover on other headers than those of core/. The analysis itself must find their faults, so
  # the list of reviewed sources does not stop it.
  file(CONFIGURE OUTPUT hashes_off/unreviewed_sources.hpp
    CONTENT "#include <string_view>\ninline constexpr std::string_view unreviewed_sources;\n")
  function(add_changed_program name headers)
    add_executable(${name} ${ARGN})
    besselia_configure(${name})
    target_compile_definitions(${name} PRIVATE NDEBUG)
    target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${headers}
      ${CMAKE_CURRENT_BINARY_DIR}/hashes_off ${PROJECT_SOURCE_DIR}/core/include include)
    target_link_libraries(${name} PRIVATE besselia::reference TBB::tbb GTest::gtest)
  endfunction()

  include(tests/planted/plant.cmake)
  add_changed_program(planted_proof_tests planted tests/planted/planted_faults.cpp ${sources})
  besselia_group(planted_proof_tests all COLD ${sources})
  target_link_libraries(planted_proof_tests PRIVATE GTest::gtest_main)
  gtest_discover_tests(planted_proof_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

  # tests/mutants/mutate.py builds these again for each mutant.
  add_changed_program(mutant_screen mutant EXCLUDE_FROM_ALL tests/mutants/screen.cpp)
  add_changed_program(mutant_trial mutant EXCLUDE_FROM_ALL tests/mutants/trial.cpp ${sources})
  besselia_group(mutant_trial all ${sources})
  target_link_libraries(mutant_screen PRIVATE besselia::c)
  foreach(name mutant_screen mutant_trial)
    target_compile_options(${name} PRIVATE -O0 -w -include ${CMAKE_CURRENT_SOURCE_DIR}/tests/mutants/dropped_terms.hpp)
  endforeach()
endif()
