# The example ports, for the tests. scripts/test-install builds the consumer.
enable_language(C Fortran)
add_executable(trapezoid_port ports/trapezoid_port.c)
target_link_libraries(trapezoid_port PRIVATE m)
add_library(fraction_port MODULE ports/fraction_port.f90)
add_custom_target(example_ports DEPENDS trapezoid_port fraction_port)

# Built here too, so that the strict warnings and the linter see them.
add_library(consumer_examples OBJECT consumer/example.c consumer/example.cpp consumer/example_reference.cpp)
besselia_configure(consumer_examples)
target_link_libraries(consumer_examples PRIVATE besselia::core besselia::reference)
