find_package(CLI11 REQUIRED)

besselia_library(cli src/audit_commands.cpp src/check_commands.cpp src/cli.cpp
  src/report_options.cpp src/sampling_options.cpp src/value_commands.cpp)
target_link_libraries(besselia_cli PRIVATE besselia::reports CLI11::CLI11 fmt::fmt TBB::tbb)

add_executable(besselia src/main.cpp)
besselia_configure(besselia)
target_link_libraries(besselia PRIVATE besselia::cli)

besselia_tests(cli nlohmann_json::nlohmann_json fmt::fmt)
if(BESSELIA_TESTS)
  target_compile_definitions(cli_tests PRIVATE BUILD_FOLDER="${PROJECT_BINARY_DIR}" SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
  add_dependencies(cli_tests besselia besselia_toms831 example_ports faulty_port faulty_library)
  add_executable(faulty_port tests/faulty_port.cpp)
  add_library(faulty_library MODULE tests/faulty_library.cpp)
  foreach(target faulty_port faulty_library)
    besselia_configure(${target})
    target_link_libraries(${target} PRIVATE besselia::core)
  endforeach()
endif()
