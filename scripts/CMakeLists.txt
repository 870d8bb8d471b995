# A generator, and the test that the header in the tree is what it prints.
function(besselia_generator target header)
  add_executable(${target} ${target}.cpp)
  besselia_configure(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/core/include)
  target_link_libraries(${target} PRIVATE ${ARGN})
  add_test(NAME Tables.AreWhatTheGeneratorPrints.${header} COMMAND sh -c [["$0" | diff - "$1"]]
    $<TARGET_FILE:${target}> ${PROJECT_SOURCE_DIR}/core/include/besselia/detail/tables/${header}.hpp)
endfunction()

besselia_generator(generate_tables generated Boost::headers)
besselia_generator(generate_small_tables generated_small besselia::reference)
