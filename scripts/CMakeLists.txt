add_executable(generate_tables generate_tables.cpp)
besselia_configure(generate_tables)
target_include_directories(generate_tables PRIVATE ${PROJECT_SOURCE_DIR}/core/include)
target_link_libraries(generate_tables PRIVATE Boost::headers)

add_test(NAME Tables.AreWhatTheGeneratorPrints COMMAND sh -c [["$0" | diff - "$1"]]
  $<TARGET_FILE:generate_tables> ${PROJECT_SOURCE_DIR}/core/include/besselia/detail/tables/generated.hpp)
