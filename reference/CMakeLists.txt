besselia_find(Arb REQUIRED)
besselia_find(Boost REQUIRED CONFIG GLOBAL)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
besselia_library(reference ${sources})
besselia_group(besselia_reference all ${sources})
# The time goes to Arb and MPFR.
target_compile_options(besselia_reference PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(besselia_reference PUBLIC Arb::Arb PRIVATE $<BUILD_INTERFACE:Boost::headers>)
if(UNIX)
  target_link_libraries(besselia_reference PUBLIC -pthread)
endif()

besselia_tests(reference)
