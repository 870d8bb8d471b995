add_test(NAME Gate.ResumesAndGivesOneVerdict COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/gate_test.sh)
