include(review.cmake)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${reviewed_files})
file(CONFIGURE OUTPUT generated/unreviewed_sources.hpp @ONLY CONTENT [[
#pragma once
#include <string_view>
inline constexpr std::string_view unreviewed_sources = "@unreviewed_sources@";
]])

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
besselia_library(proof ${sources})
besselia_group(besselia_proof all ${sources})
target_include_directories(besselia_proof PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
# The assertions of core/ speak of single numbers. The contracts check the same of boxes.
target_compile_definitions(besselia_proof PRIVATE NDEBUG)
target_compile_options(besselia_proof PRIVATE $<$<CONFIG:Release>:-O2>)
target_link_libraries(besselia_proof PUBLIC besselia::core PRIVATE besselia::reference TBB::tbb)

besselia_tests(proof besselia::reference TBB::tbb)
if(BESSELIA_TESTS)
  target_compile_definitions(proof_tests PRIVATE NDEBUG)

  include(tests/planted/plant.cmake)
  add_executable(planted_proof_tests tests/planted/planted_faults.cpp ${sources})
  besselia_configure(planted_proof_tests)
  besselia_group(planted_proof_tests all COLD ${sources})
  target_compile_definitions(planted_proof_tests PRIVATE NDEBUG)
  target_include_directories(planted_proof_tests PRIVATE ${planted} ${original} include)
  target_link_libraries(planted_proof_tests PRIVATE besselia::reference TBB::tbb GTest::gtest_main)
  gtest_discover_tests(planted_proof_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
endif()
