# A project that uses besselia: an installed one, or with -DBESSELIA_GIT=URL a fetched one.
cmake_minimum_required(VERSION 3.24)
project(consumer C CXX)

if(BESSELIA_GIT)
  include(FetchContent)
  set(BESSELIA_TAG main CACHE STRING "The branch, tag or commit to fetch")
  FetchContent_Declare(besselia GIT_REPOSITORY ${BESSELIA_GIT} GIT_TAG ${BESSELIA_TAG})
  FetchContent_MakeAvailable(besselia)
else()
  find_package(besselia 1 REQUIRED)
endif()

add_executable(example_cpp example.cpp)
target_link_libraries(example_cpp PRIVATE besselia::core)

add_executable(example_c example.c)
target_link_libraries(example_c PRIVATE besselia::c)

if(TARGET besselia::reference)
  add_executable(example_reference example_reference.cpp)
  target_link_libraries(example_reference PRIVATE besselia::reference)
endif()
